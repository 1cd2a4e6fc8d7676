// Package motionsei is the two elements that carry camera motion and tracks
// inside H.264 and H.265, so that a far end can draw them on a clean feed.
//
//	gst-launch-1.0 videotestsrc num-buffers=100 ! mvextract ! ovfmcammotion ! x264enc ! h264parse ! motionseiinsert ! h264parse ! mpegtsmux ! filesink location=feed.ts
//	gst-launch-1.0 filesrc location=feed.ts ! tsdemux ! h264parse ! motionseiextract ! avdec_h264 ! motionoverlay ! fakesink
package motionsei
