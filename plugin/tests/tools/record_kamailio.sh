#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Records SIPp's calls through Kamailio, into test-captures/. Run it with ./dev kamailio.
#   caller 127.0.0.10  ->  Kamailio 127.0.0.20  ->  PSAP 127.0.0.30
# In kamailio.pcapng it is a plain proxy. In kamailio-lost.pcapng it asks the LoST server at 127.0.0.40.
set -euo pipefail

# In a network of its own, nothing else is captured and no port is taken.
if [[ ${1:-} != isolated ]]; then
    unshare --net "$0" isolated proxy kamailio.pcapng
    exec unshare --net "$0" isolated esrp kamailio-lost.pcapng
fi
role=$2 output=$3
ip link set lo up

tools=$(cd "$(dirname "$0")" && pwd)
cd "$tools/../../../test-captures/kamailio"
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null; wait; rm -rf "$work"' EXIT

wait_for() {
    for _ in {1..100}; do
        "$@" && return
        sleep 0.1
    done
    echo "record_kamailio.sh: gave up waiting for: $*" >&2
    exit 1
}
listening() { [[ $(ss -Hltun "src $1") ]]; }

sipp_once() { sipp -p 5060 -m 1 -timeout 10s -timeout_error -nostdin "$@" >/dev/null; }

# dial SCENARIO NAME [SIPP_OPTION...]
dial() { sipp_once -sf "$1-caller.xml" -i 127.0.0.10 -cid_str "$2@example.com" "${@:3}" 127.0.0.20; }

# answering SCENARIO COMMAND...: the PSAP takes the call that the command makes.
answering() {
    sipp_once -sf "$1-psap.xml" -i 127.0.0.30 &
    wait_for listening 127.0.0.30:5060
    "${@:2}"
    wait $!
}

# dial_from NAME POSITION SERVICE
dial_from() { dial routed "$1" -key name "$1" -key position "$2" -key service_urn "$3"; }

proxy_calls() {
    answering answered dial answered answered
    answering refused dial refused refused
}

esrp_calls() {
    /usr/bin/python3 -B "$tools/lost_server.py" 127.0.0.40 80 &
    wait_for listening 127.0.0.40:80
    answering answered dial_from berlin "52.5163 13.3777" urn:service:sos
    answering answered dial_from vienna "48.2082 16.3738" urn:service:sos.fire
    answering answered dial_from paris "48.8584 2.2945" urn:service:sos
    dial_from rome "41.8902 12.4922" urn:service:sos.police
}

dumpcap -q -i lo -f "udp port 5060 or tcp port 80" -w "$work/calls.pcapng" 2>"$work/dumpcap.log" &
capture=$!
kamailio -DD -E -f "$role.cfg" -Y "$work" &
wait_for grep -q File: "$work/dumpcap.log"
wait_for listening 127.0.0.20:5060
"${role}_calls"

sleep 1
kill "$capture" && wait "$capture"
# By way of pcap, which has no room for the name of this machine's system and hardware.
editcap -F pcap "$work/calls.pcapng" "$work/calls.pcap"
editcap "$work/calls.pcap" "../$output"
