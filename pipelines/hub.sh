#!/bin/sh
# Listens on ADDRESS for one edge.sh at each PORT, and ends when all have ended.
# Records each stream as FOLDER/PORT.ts and its tracks as FOLDER/PORT.jsonl,
# without decoding. Anyone who can reach ADDRESS can send: use a private network.
#
#     pipelines/hub.sh ADDRESS FOLDER PORT...
set -eu
[ $# -ge 3 ] || { echo "usage: $0 ADDRESS FOLDER PORT..." >&2; exit 2; }
address=$1 folder=$2
shift 2
mkdir -p "$folder"

# Each port's branch is added to the arguments, as the port is taken off.
for port; do
    shift
    set -- "$@" tcpserversrc host="$address" port="$port" ! tee name="feed$port" \
        "feed$port." ! queue ! filesink location="$folder/$port.ts" async=false \
        "feed$port." ! queue ! tsdemux ! h264parse ! motionseiextract ! \
        motionlog location="$folder/$port.jsonl" ! fakesink async=false
done
gst-launch-1.0 -q -e "$@"
