package usage

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"net"
	"net/textproto"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/tests/built"
)

const description = "v=0\r\no=- 0 0 IN IP4 127.0.0.1\r\ns=Camera\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n" +
	"m=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=fmtp:96 packetization-mode=1\r\na=framerate:30\r\na=control:video\r\n"

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return listener
}

// serveRTSP starts a camera that plays a video over TCP and then says goodbye.
// It returns the camera's URL.
func serveRTSP(t *testing.T, video string) string {
	t.Helper()
	stream, listener := interleaved(t, video), listen(t)
	t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			go converse(connection, stream)
		}
	}()
	return fmt.Sprintf("rtsp://%s/stream", listener.Addr())
}

// interleaved returns a video's RTP packets, and an RTCP BYE, as RTSP frames them.
func interleaved(t *testing.T, video string) (stream []byte) {
	t.Helper()
	pay := built.Command(t, "gst-launch-1.0", append([]string{"filesrc", "location=" + video},
		strings.Fields("! qtdemux ! h264parse ! rtph264pay config-interval=-1 ssrc=1 ! rtpstreampay ! filesink location=rtp")...)...)
	built.Run(t, pay)
	for packets := read(t, filepath.Join(pay.Dir, "rtp")); len(packets) > 0; {
		n := 2 + int(binary.BigEndian.Uint16(packets))
		stream, packets = append(append(stream, '$', 0), packets[:n]...), packets[n:]
	}
	emptyReport, bye := "\x80\xc9\x00\x01\x00\x00\x00\x01", "\x81\xcb\x00\x01\x00\x00\x00\x01"
	return append(stream, "$\x01\x00\x10"+emptyReport+bye...)
}

// converse answers requests until the client hangs up.
func converse(connection net.Conn, stream []byte) {
	defer connection.Close()
	reader := textproto.NewReader(bufio.NewReader(connection))
	for {
		// The client's own reports come between its requests.
		if start, err := reader.R.Peek(4); err == nil && start[0] == '$' {
			_, _ = reader.R.Discard(4 + int(binary.BigEndian.Uint16(start[2:])))
			continue
		}
		request, err := reader.ReadLine()
		if err != nil {
			return
		}
		header, _ := reader.ReadMIMEHeader()
		method, _, _ := strings.Cut(request, " ")
		status, rest := "200 OK", "\r\n"
		switch {
		case method == "OPTIONS":
			rest = "Public: DESCRIBE, SETUP, PLAY, TEARDOWN\r\n\r\n"
		case method == "DESCRIBE":
			rest = fmt.Sprintf("Content-Type: application/sdp\r\nContent-Length: %d\r\n\r\n%s", len(description), description)
		case method == "SETUP" && !strings.Contains(header.Get("Transport"), "TCP"):
			status = "461 Unsupported Transport"
		case method == "SETUP":
			rest = "Session: 1\r\nTransport: RTP/AVP/TCP;unicast;interleaved=0-1\r\n\r\n"
		case method == "PLAY":
			rest += string(stream)
		}
		fmt.Fprintf(connection, "RTSP/1.0 %s\r\nCSeq: %s\r\n%s", status, header.Get("CSeq"), rest)
	}
}
