// Package replay gives tests an element that attaches prepared results, so
// that an element which consumes results is tested on exact ones.
package replay

import (
	"fmt"
	"sync"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// Script attaches the results of frame n, which counts from the last reset.
type Script func(n int, frame *base.Frame)

var element = &base.Filter[settings, *player]{
	Info:   base.Info{Name: "replay", Title: "Replay", Class: "Test", Description: "Attaches prepared results"},
	Caps:   caps.Any,
	Access: base.Metadata,
	Properties: func(s *settings) []prop.Property {
		return []prop.Property{prop.String{Name: "script", Value: &s.script, Blurb: "Key of the script"}}
	},
	New: func(*base.Element) *player { return new(player) },
}

var (
	register = sync.OnceValue(func() error { return element.Register(nil) })
	scripts  sync.Map
)

// Element returns the description of an element that runs script on each buffer.
func Element(t testing.TB, script Script) string {
	t.Helper()
	harness.Init(t)
	if err := register(); err != nil {
		t.Fatal(err)
	}
	key := fmt.Sprintf("at%p", &script)
	scripts.Store(key, &script)
	t.Cleanup(func() { scripts.Delete(key) })
	return "replay script=" + key
}

// Camera returns the script that attaches the true camera motion of a scene.
func Camera(s *scene.Scene) Script {
	return func(n int, frame *base.Frame) {
		camera := motion.UnknownCamera(frame.Size)
		if n > 0 {
			camera = motion.NewCamera(frame.Size, frame.Aspect, s.Motion(n))
			camera.Confidence = 1
		}
		frame.Buffer.WriteCamera(&camera)
	}
}

type settings struct{ script string }

type player struct{ count int }

func (p *player) Reset() { p.count = 0 }

func (p *player) Process(frame *base.Frame, s *settings) error {
	script, _ := scripts.Load(s.script)
	(*script.(*Script))(p.count, frame)
	p.count++
	return nil
}
