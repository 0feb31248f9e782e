// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/displayed_calls.h"

#include "base/glib_ptr.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"

#include <epan/plugin_if.h>

namespace sipgeo::wireshark {
namespace {

/// What one pass through the capture brought. Wireshark handles the user's clicks meanwhile, and does not say
/// how the pass ended.
struct Retap {
    report::Calls calls;
    /// More than one, if something else began a pass in the middle of ours.
    int starts = 0;
    bool failed = false;
    Frame last_frame = 0;
};

/// Listens to a tap for as long as it lives.
class TapListener {
public:
    TapListener(const char* tap, Retap& retap, tap_reset_cb on_start, tap_packet_cb on_packet)
        : retap_(&retap) {
        if (GString* error =
                register_tap_listener(tap, this, nullptr, 0, on_start, on_packet, nullptr, nullptr))
            throw std::runtime_error(Owned<char>(g_string_free(error, FALSE)).get());
    }
    TapListener(const TapListener&) = delete;
    TapListener& operator=(const TapListener&) = delete;
    ~TapListener() { remove_tap_listener(this); }

    static Retap& retap_of(void* listener) { return *static_cast<TapListener*>(listener)->retap_; }

private:
    Retap* retap_;
};

void note_retap_start(void* listener) {
    ++TapListener::retap_of(listener).starts;
}

tap_packet_status note_retapped_frame(void* listener, packet_info* pinfo, epan_dissect_t*, const void*,
                                      tap_flags_t) {
    TapListener::retap_of(listener).last_frame = pinfo->num;
    return TAP_PACKET_DONT_REDRAW;
}

tap_packet_status add_if_displayed(void* listener, packet_info* pinfo, epan_dissect_t*, const void* analysis,
                                   tap_flags_t) {
    Retap& retap = TapListener::retap_of(listener);
    // The frame knows whether it is displayed; the filter bar may hold text that was never applied.
    if (pinfo->fd->passed_dfilter != 0)
        retap.failed |= !guarded([&] { retap.calls.add(*static_cast<const Analysis*>(analysis)); });
    return retap.failed ? TAP_PACKET_FAILED : TAP_PACKET_DONT_REDRAW;
}

/// Null if none is open.
const capture_file* open_capture() {
    const auto* file = static_cast<const capture_file*>(
        plugin_if_get_capture_file([](capture_file* open, void*) -> void* { return open; }, nullptr));
    return file != nullptr && file->state != FILE_CLOSED && file->state != FILE_READ_ABORTED ? file : nullptr;
}

std::nullopt_t give_up(const char* reason) {
    report_failure("sipgeo: %s, so no report was made.", reason);
    return std::nullopt;
}

} // namespace

std::optional<report::Calls> displayed_calls() {
    const capture_file* file = open_capture();
    if (file == nullptr)
        return give_up("no capture is open");
    // Wireshark would refuse a second pass, after it had emptied every listener of the first.
    if (static_cast<bool>(file->read_lock))
        return give_up("Wireshark is still going through the packets");

    // Ignored frames reach no tap.
    const Frame last_expected = file->count - file->ignored_count;
    Retap retap;
    {
        const TapListener frames("frame", retap, note_retap_start, note_retapped_frame);
        const TapListener messages(kTapName, retap, nullptr, add_if_displayed);
        const funnel_ops_t* ui = funnel_get_funnel_ops();
        ui->retap_packets(ui->ops_id);
    }
    file = open_capture();
    if (file == nullptr || static_cast<bool>(file->stop_flag) || retap.failed || retap.starts != 1 ||
        retap.last_frame < last_expected)
        return give_up("the pass through the packets was interrupted");
    return std::move(retap.calls);
}

} // namespace sipgeo::wireshark
