package motionsei_test

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/sei"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
)

// codec is an encoder with B-frames, and the names that go with it.
type codec struct{ name, encoder, prefixed string }

var (
	h264   = codec{"h264", "x264enc threads=1 bframes=3 b-adapt=false b-pyramid=true", "avc"}
	h265   = codec{"h265", `x265enc speed-preset=ultrafast option-string="bframes=3:b-adapt=0:pools=none:frame-threads=1:log-level=none"`, "hvc1"}
	codecs = []codec{h264, h265}
)

// line fills CODEC and ENCODER into a part of a pipeline.
func (c codec) line(text string) string {
	return strings.NewReplacer("CODEC", c.name, "ENCODER", c.encoder).Replace(text)
}

// output returns the bytes that a pipeline gives, buffer by buffer.
func output(t *testing.T, description string) (buffers [][]byte) {
	t.Helper()
	p := harness.New(t, description)
	p.KeepData = true
	result := p.Play().Wait()
	if result.Err != nil {
		t.Fatal(result.Err)
	}
	for _, frame := range result.Frames {
		buffers = append(buffers, frame.Data)
	}
	return buffers
}

func save(t *testing.T, buffers [][]byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "stream")
	if err := os.WriteFile(path, slices.Concat(buffers...), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// record runs a pipeline into a file, which no buffer metadata survives.
func record(t *testing.T, description string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "stream")
	harness.Run(t, fmt.Sprintf("%s ! tee name=both ! queue ! filesink location=%q both. ! queue", description, path))
	return path
}

func TestRoundTripsThroughContainers(t *testing.T) {
	front := source(t, 1)
	for _, c := range codecs {
		for _, way := range []struct{ name, form, mux, demux string }{
			{"MP4", c.prefixed, "mp4mux", "qtdemux"},
			{"Matroska", c.prefixed, "matroskamux", "matroskademux"},
			{"MPEG-TS", "byte-stream", "mpegtsmux", "tsdemux"},
			{"byte stream into MP4", "byte-stream", "mp4mux", "qtdemux"},
			{"lengths into MPEG-TS", c.prefixed, "mpegtsmux", "tsdemux"},
		} {
			t.Run(c.name+" "+way.name, func(t *testing.T) {
				path := record(t, front+c.line(" ! ENCODER ! CODECparse ! video/x-CODEC,stream-format="+way.form+" ! motionseiinsert ! CODECparse ! "+way.mux))
				back := fmt.Sprintf("filesrc location=%q ! %s", path, way.demux) + c.line(" ! CODECparse ! motionseiextract")
				checkResults(t, harness.Run(t, back+c.line(" ! avdec_CODEC")))
				if coded := harness.Run(t, back).Frames; slices.IsSortedFunc(coded, func(a, b harness.Frame) int { return int(a.PTS - b.PTS) }) {
					t.Error("the stream has no B-frames, so the test shows nothing of them")
				}
			})
		}
	}
}

func freePort(t *testing.T) int {
	t.Helper()
	socket, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer socket.Close()
	return socket.LocalAddr().(*net.UDPAddr).Port
}

func TestRoundTripThroughRTP(t *testing.T) {
	front := source(t, 1)
	for _, c := range codecs {
		t.Run(c.name, func(t *testing.T) {
			// A small MTU splits the message between packets. Identity undoes
			// buffer lists, so that the packets can be counted.
			sender := front + c.line(" ! ENCODER ! CODECparse ! motionseiinsert ! rtpCODECpay mtu=100 config-interval=-1 ! identity")
			packets, port := len(harness.Run(t, sender).Frames), freePort(t)
			receiver := harness.New(t, fmt.Sprintf("udpsrc address=127.0.0.1 port=%d reuse=false buffer-size=1000000 num-buffers=%d ! "+
				"application/x-rtp,media=video,clock-rate=90000,encoding-name=%s", port, packets, strings.ToUpper(c.name))+
				c.line(" ! queue max-size-buffers=0 max-size-time=0 ! rtpCODECdepay ! CODECparse ! motionseiextract ! avdec_CODEC"))
			if err := receiver.SetState(gst.StatePlaying); err != nil {
				t.Fatal(err)
			}
			harness.Run(t, fmt.Sprintf("%s ! tee name=both ! queue ! identity sleep-time=500 ! "+
				"udpsink host=127.0.0.1 bind-address=127.0.0.1 port=%d sync=false both. ! queue", sender, port))
			checkResults(t, receiver.Wait())
		})
	}
}

// streams returns the clip as byte streams without and with the messages.
func streams(t *testing.T, c codec) (plain, marked string) {
	t.Helper()
	front := source(t, 1) + c.line(" ! ENCODER ! CODECparse ! video/x-CODEC,stream-format=byte-stream,alignment=au")
	return save(t, output(t, front)), save(t, output(t, front+" ! motionseiinsert"))
}

func play(c codec, path string) string {
	return fmt.Sprintf("filesrc location=%q", path) + c.line(" ! CODECparse ! video/x-CODEC,stream-format=byte-stream,alignment=au")
}

func TestPicturesAndOtherDataAreUntouched(t *testing.T) {
	for _, c := range codecs {
		plain, marked := streams(t, c)
		same := func(a, b string) bool { return slices.EqualFunc(output(t, a), output(t, b), bytes.Equal) }
		if same(play(c, plain), play(c, marked)) {
			t.Errorf("%s: nothing was inserted", c.name)
		}
		if decode := c.line(" ! avdec_CODEC"); !same(play(c, plain)+decode, play(c, marked)+decode) {
			t.Errorf("%s: the pictures differ", c.name)
		}
		if !same(play(c, plain), play(c, marked)+" ! motionseiextract remove=true") {
			t.Errorf("%s: removing the messages does not restore the stream", c.name)
		}
		if !same(play(c, marked), play(c, marked)+" ! motionseiextract ! motionseiinsert") {
			t.Errorf("%s: inserting again changes the stream", c.name)
		}
	}
}

func TestFFmpegDecodesTheSamePictures(t *testing.T) {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip(err)
	}
	for _, c := range codecs {
		decode := func(path string) []byte {
			// Any complaint would be mixed into the pictures.
			pictures, err := exec.Command("ffmpeg", "-v", "error", "-err_detect", "explode", "-i", path, "-f", "rawvideo", "-").CombinedOutput()
			if want := clip.Frames * clip.Size.Width * clip.Size.Height * 3 / 2; err != nil || len(pictures) != want {
				t.Fatalf("%s: %d bytes, want %d: %v", c.name, len(pictures), want, err)
			}
			return pictures
		}
		if plain, marked := streams(t, c); !bytes.Equal(decode(plain), decode(marked)) {
			t.Errorf("%s: the pictures differ", c.name)
		}
	}
}

func TestCaptionsSurvive(t *testing.T) {
	const captions = "GA94"
	front := "cccombiner name=both videotestsrc num-buffers=6 ! video/x-raw,format=I420,width=128,height=96,framerate=30/1 ! " +
		truth(t, 1) + " ! both.sink filesrc location=" + save(t, [][]byte{bytes.Repeat([]byte{0xfc, 'h', 0xe9}, 6)}) + " blocksize=3 ! " +
		"rawaudioparse pcm-format=s24le num-channels=1 sample-rate=30 ! " +
		"capssetter join=false replace=true caps=closedcaption/x-cea-708,format=cc_data,framerate=30/1 ! both.caption " +
		"both. ! " + h264.encoder + " ! video/x-h264,stream-format=byte-stream"
	plain, marked := output(t, front), output(t, front+" ! motionseiinsert")
	found := 0
	for i, au := range plain {
		for unit := range bytes.SplitSeq(au, []byte{0, 0, 1}) {
			found += bytes.Count(unit, []byte(captions))
			if len(marked[i]) <= len(au) || !bytes.Contains(marked[i], unit) {
				t.Errorf("frame %d has no message, or lost a unit", i)
			}
		}
	}
	if found == 0 {
		t.Error("the encoder wrote no captions, so the test shows nothing of them")
	}
}

const recording = "testdata/version1.h264"

// The recording was made by motionseiinsert in the first release. Every later
// release must read it.
func TestTheRecordingOfVersion1(t *testing.T) {
	checkResults(t, harness.Run(t, play(h264, recording)+" ! motionseiextract ! avdec_h264"))
}

func TestBadPayloadsAreSkippedWithAWarning(t *testing.T) {
	good := output(t, play(h264, recording))
	for want, spoil := range map[string]func(payload []byte) []byte{
		"truncated":     func(p []byte) []byte { return p[:20] },
		"oversized":     func(p []byte) []byte { return slices.Concat(p, bytes.Repeat([]byte{1}, sei.MaxSize)) },
		"version is 9":  func(p []byte) []byte { return slices.Concat([]byte{9}, p[1:]) },
		"checksum is w": func(p []byte) []byte { return slices.Concat(p[:9], []byte{^p[9]}, p[10:]) },
	} {
		var editor sei.Editor
		payload, _ := editor.Find(good[0])
		head, rest, err := editor.Replace(good[0], spoil(bytes.Clone(payload)))
		if err != nil {
			t.Fatal(err)
		}
		path := save(t, append([][]byte{head, good[0][rest:]}, good[1:]...))
		result := harness.Run(t, play(h264, path)+" ! motionseiextract ! avdec_h264")
		if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], want) || len(result.Frames) != clip.Frames {
			t.Fatalf("%s: %d frames, warnings %q", want, len(result.Frames), result.Warnings)
		}
		for n, frame := range result.Frames {
			if (frame.Camera == nil) != (n == 0) {
				t.Errorf("%s: frame %d has the camera %+v", want, n, frame.Camera)
			}
		}
	}
}

func TestTooManyTracksAreRefusedWithoutAFlood(t *testing.T) {
	result := harness.Run(t, source(t, 1025)+" ! "+h264.encoder+" ! motionseiinsert")
	if len(result.Frames) != clip.Frames || len(result.Warnings) != 2 || !strings.Contains(result.Warnings[0], "1025 tracks, and the limit is 1024") {
		t.Errorf("%d frames, warnings %q", len(result.Frames), result.Warnings)
	}
}

func TestChoosingWhatIsCarried(t *testing.T) {
	front := source(t, 1) + " ! " + h264.encoder + " ! video/x-h264,stream-format=byte-stream ! motionseiinsert "
	for _, c := range []struct{ camera, tracks bool }{{true, false}, {false, true}, {false, false}} {
		path := save(t, output(t, front+fmt.Sprintf("camera=%t tracks=%t", c.camera, c.tracks)))
		result := harness.Run(t, play(h264, path)+" ! motionseiextract")
		if frame := result.Frames[1]; (frame.Camera != nil) != c.camera || (frame.Tracks != nil) != c.tracks || len(result.Warnings) > 0 {
			t.Errorf("%+v: got %+v, warnings %q", c, frame.Record, result.Warnings)
		}
	}
}

func TestEndlessLabelsAreNotRemembered(t *testing.T) {
	labels := replay.Element(t, func(n int, frame *base.Frame) {
		tracks := motion.Tracks{Size: clip.Size}
		for i := range 100 {
			tracks.List = append(tracks.List, motion.Track{ID: i + 1, Label: fmt.Sprint(n, "-", i), Box: clip.Size.Box()})
		}
		frame.Buffer.WriteTracks(&tracks)
	})
	result := harness.Run(t, play(h264, recording)+" ! "+labels+" ! motionseiinsert ! motionseiextract")
	first, last := result.Frames[0], result.Frames[clip.Frames-1]
	if len(first.Regions) != 100 || len(last.Regions) != 0 || len(last.Tracks.List) != 100 || len(result.Warnings) == 0 {
		t.Errorf("%d regions at first and %d at last; warnings %q", len(first.Regions), len(last.Regions), result.Warnings)
	}
}

func TestExtractingTwiceGivesOneRegion(t *testing.T) {
	checkResults(t, harness.Run(t, play(h264, recording)+" ! motionseiextract ! motionseiextract ! avdec_h264"))
}
