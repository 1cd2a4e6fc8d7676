// Package harness runs real pipelines for tests, with the plugin registered in
// the test's own process.
//
//	result := harness.Run(t, harness.Source(t, &scene)+" ! mvextract")
//
// A description is a gst-launch line without its sink: the harness adds one,
// and records every buffer that reaches it.
package harness

import (
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/plugin"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var setUp = sync.OnceValue(func() error {
	// An installed libgstmotion.so would bring a second Go runtime.
	for name, value := range map[string]string{"GST_PLUGIN_PATH": "", "GST_PLUGIN_PATH_1_0": ""} {
		if err := os.Setenv(name, value); err != nil {
			return err
		}
	}
	failOnCriticals()
	gst.Init(nil)
	return plugin.Register()
})

// Init starts GStreamer and registers the plugin. [Start] calls it.
func Init(t testing.TB) {
	t.Helper()
	if err := setUp(); err != nil {
		t.Fatal(err)
	}
}

// Run plays a pipeline to its end. An element error fails the test.
func Run(t testing.TB, description string) *Result {
	t.Helper()
	result := Start(t, description).Wait()
	if result.Err != nil {
		t.Fatalf("%s: %v", description, result.Err)
	}
	return result
}

// Fails plays a pipeline, which must stop with an error that holds every one
// of the given texts.
func Fails(t testing.TB, description string, texts ...string) *Result {
	t.Helper()
	result := Start(t, description).Wait()
	if result.Err == nil {
		t.Fatalf("%s: no error", description)
	}
	for _, text := range texts {
		if !strings.Contains(result.Err.Error(), text) {
			t.Errorf("%s: the error %q lacks %q", description, result.Err, text)
		}
	}
	return result
}

// Source renders a scene to a temporary file, and returns the start of a
// pipeline that plays it as Y444 and can seek.
func Source(t testing.TB, s *scene.Scene) string {
	t.Helper()
	return NewClip(t, s, nil).Source()
}
