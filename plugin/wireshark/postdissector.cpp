// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/postdissector.h"

#include "analysis/summary.h"
#include "base/limits.h"
#include "display/message_view.h"
#include "wireshark/frame_reader.h"
#include "wireshark/layers.h"
#include "wireshark/preferences.h"
#include "wireshark/priming.h"
#include "wireshark/registry.h"
#include "wireshark/tree_writer.h"

namespace sipgeo::wireshark {
namespace {

dissector_handle_t handle;
int tap;
bool wants_all = false;
std::unique_ptr<FrameReader> reader;

/// A message, ready to be copied to Wireshark.
struct Dissection {
    FoundMessage found;
    display::Tree tree;
    std::string summary;
};

using Dissections = std::vector<Dissection>;

/// One that takes no more than somebody will read. A filter, a column, a colouring rule, a tap's filter, Lua
/// and MATE all prime the fields that they need, and Wireshark would drop the others from a hidden tree
/// anyway.
display::Tree empty_tree(const Message& message, proto_tree* tree, size_t budget) {
    if (tree != nullptr &&
        (wants_label(tree, id_of(Field::Sipgeo)) || wants_label(tree, id_of(Field::Pidflo))))
        return display::Tree(budget);
    // A decoded body becomes a data source through the items in it, and -x prints those without a tree.
    if (!message.buffers.all().empty())
        return {budget, [](Field) { return true; }};
    return {budget,
            [tree](Field field) { return static_cast<bool>(proto_field_is_referenced(tree, id_of(field))); }};
}

/// Does all the work that needs destructors. The result belongs to the frame's memory pool, so that it
/// outlives the taps, and is freed however epan leaves the dissector.
const Dissections* prepare(packet_info* pinfo, proto_tree* tree) {
    std::vector<FoundMessage> messages = reader->read(pinfo, tree);
    if (messages.empty())
        return nullptr;

    auto list = std::make_unique<Dissections>();
    const bool summarised = col_get_text(pinfo->cinfo, COL_INFO) != nullptr && summary_in_info_column();
    size_t budget = limits::kTreeItemsPerFrame;
    for (FoundMessage& found : messages) {
        display::Tree items = empty_tree(found.analysis->message, tree, budget);
        display::show_message(items, *found.analysis);
        budget = items.budget();
        std::string summary =
            summarised && !found.analysis->message.packet.quoted ? summarise(*found.analysis) : "";
        list->push_back({std::move(found), std::move(items), std::move(summary)});
    }
    const auto release = [](wmem_allocator_t*, wmem_cb_event_t, void* data) -> KeepCallback {
        delete static_cast<Dissections*>(data);
        return FALSE;
    };
    wmem_register_callback(pinfo->pool, release, list.get());
    return list.release();
}

void append_summary(column_info* columns, const std::string& summary) {
    // Stock SIP ends its own text with a separator.
    const char* text = col_get_text(columns, COL_INFO);
    const Bytes so_far = text != nullptr ? text : "";
    const char* separator = so_far.ends_with("| ") ? "" : so_far.ends_with(' ') ? "| " : " | ";
    col_append_fstr(columns, COL_INFO, "%sLocation: %s", separator, summary.c_str());
}

/// From the first TCP packet on, or from a reference that the very next packet could fetch.
void want_all_stock_fields(packet_info* pinfo) {
    if (std::exchange(wants_all, true))
        return;
    want_fields(handle, wanted_stock_fields(Wanted::WithTcp));
    prime_after_frame(pinfo);
}

int dissect(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void*) {
    if (pinfo->ptype == PT_TCP)
        want_all_stock_fields(pinfo);
    if (!reader || !FrameReader::is_promising(pinfo, tree))
        return 0;
    if (!PINFO_FD_VISITED(pinfo))
        prime_after_frame(pinfo);

    const Dissections* list = nullptr;
    const char* failure = nullptr;
    try {
        list = prepare(pinfo, tree);
    } catch (const std::exception& error) {
        failure = wmem_strdup(pinfo->pool, error.what());
    }
    if (failure != nullptr)
        REPORT_DISSECTOR_BUG("%s", failure);
    if (list == nullptr)
        return 0;

    want_all_stock_fields(pinfo);
    for (const Dissection& dissection : *list) {
        if (!dissection.summary.empty())
            append_summary(pinfo->cinfo, dissection.summary);
        write_tree(dissection.tree, dissection.found, pinfo, tree);
        if (!dissection.found.analysis->message.packet.quoted)
            tap_queue_packet(tap, pinfo, dissection.found.analysis.get());
    }
    return static_cast<int>(tvb_captured_length(tvb));
}

void begin_file() {
    look_up_layers();
    // -M and ring buffers are there to bound memory, so now and then the calls in flight have to go.
    constexpr size_t kMostMessagesCarriedOver = 50'000;
    if (!reader || reader->capture().size() > kMostMessagesCarriedOver)
        reader =
            std::make_unique<FrameReader>(current_settings(), reader ? reader->capture().next_call() : 0);
    // Wanting a field costs a tree for every packet, and 4.0 does not ask whether we are enabled. The GUI
    // decides on the tree before it calls this, so there the wish has to stand for when we are switched on.
    const bool enabled = static_cast<bool>(proto_is_protocol_enabled(find_protocol_by_id(sipgeo_protocol())));
    const bool wanted = enabled || in_gui();
    wants_all = false;
    want_fields(handle, wanted ? wanted_stock_fields(Wanted::Always) : nullptr);
}

/// tshark reads one stream of packets, and ends a file in the middle of it for -M or a ring buffer. Calls go
/// on.
void end_file() {
    if (!in_tshark())
        reader.reset();
}

} // namespace

void register_postdissector() {
    handle = register_dissector("sipgeo", dissect, sipgeo_protocol());
    ::register_postdissector(handle);
    tap = register_tap(kTapName);
    register_init_routine(begin_file);
    register_cleanup_routine(end_file);
}

} // namespace sipgeo::wireshark
