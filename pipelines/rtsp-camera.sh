#!/bin/sh
# Follows the objects before a fixed H.264 camera, until its stream ends or you
# press Ctrl-C. Writes their tracks as FOLDER/tracks.jsonl, and records the
# camera's own stream, not encoded again, as FOLDER/recording.mkv.
#
#     pipelines/rtsp-camera.sh RTSP-URL FOLDER
set -eu
[ $# -eq 2 ] || { echo "usage: $0 RTSP-URL FOLDER" >&2; exit 2; }
mkdir -p "$2"

# With buffer-mode=none, frames keep the camera's timing however they arrive. With
# add-reference-timestamp-meta, the log has the camera's clock as well.
gst-launch-1.0 -q -e rtspsrc location="$1" protocols=tcp latency=200 buffer-mode=none add-reference-timestamp-meta=true ! \
    rtph264depay ! tee name=stream \
    stream. ! queue ! h264parse ! matroskamux ! filesink location="$2/recording.mkv" \
    stream. ! queue ! h264parse ! avdec_h264 ! lfrtracker ! motionlog location="$2/tracks.jsonl" ! fakesink
