// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/priming.h"

namespace sipgeo::wireshark {
namespace {

epan_dissect_t* latest_dissection = nullptr;

} // namespace

void begin_dissection(epan_dissect_t* dissection) {
    if (dissection->tree == nullptr)
        return;
    latest_dissection = dissection;
    prime_with_wanted_fields(dissection);
}

void end_dissection(epan_dissect_t* dissection) {
    if (dissection == latest_dissection)
        latest_dissection = nullptr;
}

void prime_after_frame(packet_info* pinfo) {
    static const bool is_needless = in_tshark();
    if (is_needless)
        return;
    // The frame's pool is emptied after its tree has been reset.
    const auto prime = [](wmem_allocator_t*, wmem_cb_event_t, void*) -> KeepCallback {
        if (latest_dissection != nullptr)
            prime_with_wanted_fields(latest_dissection);
        return FALSE;
    };
    wmem_register_callback(pinfo->pool, prime, nullptr);
}

} // namespace sipgeo::wireshark
