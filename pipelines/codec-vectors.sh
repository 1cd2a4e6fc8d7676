#!/bin/sh
# Finds the camera's motion from the H.264 stream's own vectors, without block
# matching, and logs it to FOLDER/camera.jsonl. It needs mvdecode.
#
#     pipelines/codec-vectors.sh VIDEO FOLDER
set -eu
[ $# -eq 2 ] || { echo "usage: $0 VIDEO FOLDER" >&2; exit 2; }
video=$1 folder=$2
mkdir -p "$folder"

gst-launch-1.0 -q filesrc location="$video" ! qtdemux ! h264parse ! mvdecode ! ovfmcammotion ! \
  motionlog location="$folder/camera.jsonl" ! fakesink
