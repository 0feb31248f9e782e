#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Records test-captures/kamailio.pcapng: two SIPp calls through Kamailio. Run it with ./dev kamailio.
#   caller 127.0.0.10  ->  Kamailio 127.0.0.20  ->  PSAP 127.0.0.30
set -euo pipefail

# In a network of its own, nothing else is captured and no port is taken.
[[ ${1:-} == isolated ]] || exec unshare --net "$0" isolated
ip link set lo up

cd "$(dirname "$0")/../../../test-captures/kamailio"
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
listening() { [[ $(ss -Hlun "src $1:5060") ]]; }

dumpcap -q -i lo -f "udp port 5060" -w "$work/calls.pcapng" 2>"$work/dumpcap.log" &
capture=$!
kamailio -DD -E -f proxy.cfg -Y "$work" &
wait_for grep -q File: "$work/dumpcap.log"
wait_for listening 127.0.0.20

# call NAME: NAME-psap.xml answers NAME-caller.xml.
call() {
    local common=(-p 5060 -m 1 -timeout 10s -timeout_error -nostdin)
    sipp -sf "$1-psap.xml" -i 127.0.0.30 "${common[@]}" >/dev/null &
    wait_for listening 127.0.0.30
    sipp -sf "$1-caller.xml" -i 127.0.0.10 -cid_str "$1@example.com" "${common[@]}" 127.0.0.20 >/dev/null
    wait $!
}
call answered
call refused

sleep 1
kill "$capture" && wait "$capture"
# By way of pcap, which has no room for the name of this machine's system and hardware.
editcap -F pcap "$work/calls.pcapng" "$work/calls.pcap"
editcap "$work/calls.pcap" ../kamailio.pcapng
