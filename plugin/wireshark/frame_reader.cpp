// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/frame_reader.h"

#include "wireshark/http2_frames.h"
#include "wireshark/packet_facts.h"
#include "wireshark/registry.h"

#include <set>

namespace sipgeo::wireshark {

enum class Kind : uint8_t { Sip, Http, Http2 };

/// How to find a message again. It lives in file scope, as one of a list for each frame.
struct Bookmark {
    Bookmark* next = nullptr;
    const Record* record = nullptr;
    /// Of HTTP/2, whose headers are not in the frame as such.
    const char* head = nullptr;
    /// Data sources have no identity from one pass to the next, so a message is known by its bytes.
    Digest content = 0;
    uint32_t offset = 0;
    uint32_t digested_size = 0;
    uint32_t message_size = 0;
    uint32_t payload_size = 0;
    uint32_t uncaptured = 0;
    Frame copy_of = 0;
    Kind kind = Kind::Sip;
    bool cleartext : 1 = false;
    bool stream : 1 = false;
    bool quoted : 1 = false;
    bool has_body : 1 = false;
    bool continuation : 1 = false;
};

namespace {

Bookmark* bookmarks_of(packet_info* pinfo) {
    return static_cast<Bookmark*>(p_get_proto_data(wmem_file_scope(), pinfo, sipgeo_protocol(), 0));
}

std::optional<Slice> find_again(const packet_info* pinfo, const Bookmark& mark) {
    for (const GSList* entry = pinfo->data_src; entry != nullptr; entry = entry->next) {
        Slice slice = slice_of(get_data_source_tvb(static_cast<const data_source*>(entry->data)), mark.offset,
                               mark.payload_size);
        slice.uncaptured = mark.uncaptured;
        if (slice.bytes.size() >= mark.message_size &&
            digest(slice.bytes.substr(0, mark.digested_size)) == mark.content)
            return slice;
    }
    return std::nullopt;
}

/// Adds the SIP items that lie inside another, as the body of a message does.
void collect_nested(const proto_node* parent, bool in_message, std::set<const field_info*>& nested) {
    for (const proto_node* node = parent->first_child; node != nullptr; node = node->next) {
        const bool is_message = is_stock(PNODE_FINFO(node), Stock::Sip);
        if (is_message && in_message)
            nested.insert(PNODE_FINFO(node));
        collect_nested(node, in_message || is_message || is_stock(PNODE_FINFO(node), Stock::Http), nested);
    }
}

bool shows_tcp_gap(const proto_tree* tree) {
    return !stock_items(tree, Stock::TcpLostSegment).empty() ||
           !stock_items(tree, Stock::TcpAckedUnseen).empty();
}

/// A gap matters too: the answers after it cannot be paired with the requests before it.
bool bears_on_http(const packet_info* pinfo, const proto_tree* tree) {
    return pinfo->ptype == PT_TCP && (!stock_items(tree, Stock::Http).empty() ||
                                      !stock_items(tree, Stock::H2Frame).empty() || shows_tcp_gap(tree));
}

} // namespace

class FrameReader::FirstPass {
public:
    FirstPass(FrameReader& reader, packet_info* pinfo, proto_tree* tree)
        : capture_(reader.capture_), http2_(reader.http2_), pinfo_(pinfo), tree_(tree),
          transport_(transport_of(pinfo)) {}

    std::vector<FoundMessage> run() && {
        read_sip();
        if (!transport_.in_icmp_error && bears_on_http(pinfo_, tree_))
            read_http();
        return std::move(found_);
    }

private:
    void read_sip() {
        const auto items = stock_items(tree_, Stock::Sip);
        std::set<const field_info*> nested;
        if (items.size() > 1 || (pinfo_->ptype == PT_TCP && !stock_items(tree_, Stock::Http).empty()))
            collect_nested(tree_, false, nested);
        for (field_info* item : items) {
            const Slice slice = payload_from(item, pinfo_);
            const Packet packet =
                packet_of(pinfo_, transport_.cleartext, transport_.in_icmp_error || nested.contains(item));
            // An ICMP error quotes only the start of a packet.
            const bool stream = transport_.stream || transport_.in_icmp_error;
            const Payload payload{slice.bytes, slice.uncaptured, stream};
            if (Bookmark* mark = keep(packet.quoted ? capture_.revisit_sip(payload, packet, {})
                                                    : capture_.add_sip(payload, packet),
                                      slice, Kind::Sip))
                mark->stream = stream;
        }
    }

    void read_http() {
        const conversation_t* conversation = find_conversation_pinfo(pinfo_, 0);
        const Digest connection = digest(conversation != nullptr ? conversation->conv_index : 0);
        const Packet packet = packet_of(pinfo_, transport_.cleartext, false);
        if (shows_tcp_gap(tree_))
            capture_.note_gap(connection);
        for (field_info* item : stock_items(tree_, Stock::Http)) {
            const Slice slice = payload_from(item, pinfo_);
            if (const std::optional<http::Message> message =
                    http::read_message({slice.bytes, slice.uncaptured}))
                keep(capture_.add_http(*message, packet, connection), slice, Kind::Http);
        }
        if (!stock_items(tree_, Stock::H2Frame).empty())
            read_http2(connection, packet);
    }

    void read_http2(Digest connection, const Packet& packet) {
        const auto [frames, slices] = read_http2_frames(tree_);
        const Digest sender =
            digest(packet.source.address ? packet.source.address->bytes() : Bytes(), packet.source.port);
        for (const http::Http2Streams::Gathered& message : http2_.add(frames, connection, sender)) {
            // The analysis points into the head, so that has to last as long as the frame.
            const http::Http2Head head{wmem_strdup(pinfo_->pool, message.head.c_str()),
                                       frames[message.last_frame].has_data, message.continuation};
            const Slice& slice = slices[message.last_frame];
            if (Bookmark* mark =
                    keep(capture_.add_http(as_message(head, slice.bytes), packet, message.channel), slice,
                         Kind::Http2)) {
                mark->head = wmem_strdup(wmem_file_scope(), message.head.c_str());
                mark->has_body = head.has_body;
                mark->continuation = head.continuation;
            }
        }
    }

    /// Gives the new bookmark, or null if the message is of no interest.
    Bookmark* keep(std::unique_ptr<Analysis> analysis, const Slice& slice, Kind kind) {
        if (!analysis || !analysis->is_relevant())
            return nullptr;
        auto* mark = new (wmem_alloc(wmem_file_scope(), sizeof(Bookmark))) Bookmark;
        mark->record = analysis->placement.record;
        // Only where there is another source can another body lie behind the same headers.
        const bool is_only_source = pinfo_->data_src != nullptr && pinfo_->data_src->next == nullptr;
        mark->digested_size = static_cast<uint32_t>(
            (is_only_source ? analysis->message.head() : analysis->message.bytes()).size());
        mark->content = digest(slice.bytes.substr(0, mark->digested_size));
        mark->offset = static_cast<uint32_t>(slice.offset);
        mark->message_size = static_cast<uint32_t>(analysis->message.bytes().size());
        mark->payload_size = static_cast<uint32_t>(slice.bytes.size());
        mark->uncaptured = static_cast<uint32_t>(slice.uncaptured);
        mark->copy_of = analysis->placement.copy_of;
        mark->kind = kind;
        mark->cleartext = analysis->message.packet.cleartext;
        mark->quoted = analysis->message.packet.quoted;
        if (last_ == nullptr)
            p_add_proto_data(wmem_file_scope(), pinfo_, sipgeo_protocol(), 0, mark);
        else
            last_->next = mark;
        found_.push_back({std::move(analysis), slice});
        return last_ = mark;
    }

    Capture& capture_;
    http::Http2Streams& http2_;
    packet_info* pinfo_;
    proto_tree* tree_;
    Transport transport_;
    Bookmark* last_ = nullptr;
    std::vector<FoundMessage> found_;
};

bool FrameReader::is_promising(packet_info* pinfo, const proto_tree* tree) {
    if (PINFO_FD_VISITED(pinfo))
        return bookmarks_of(pinfo) != nullptr;
    return !stock_items(tree, Stock::Sip).empty() || bears_on_http(pinfo, tree);
}

std::vector<FoundMessage> FrameReader::read(packet_info* pinfo, proto_tree* tree) {
    return PINFO_FD_VISITED(pinfo) ? revisit(pinfo) : FirstPass(*this, pinfo, tree).run();
}

std::vector<FoundMessage> FrameReader::revisit(packet_info* pinfo) const {
    std::vector<FoundMessage> found;
    for (const Bookmark* mark = bookmarks_of(pinfo); mark != nullptr; mark = mark->next) {
        const std::optional<Slice> slice = find_again(pinfo, *mark);
        if (!slice)
            continue;
        const Packet packet = packet_of(pinfo, mark->cleartext, mark->quoted);
        const Payload payload{slice->bytes, slice->uncaptured, mark->stream};
        std::unique_ptr<Analysis> analysis;
        if (mark->kind == Kind::Sip)
            analysis = capture_.revisit_sip(payload, packet, {mark->record, mark->copy_of});
        else if (const auto message =
                     mark->kind == Kind::Http
                         ? http::read_message(payload)
                         : http::as_message({mark->head, mark->has_body, mark->continuation}, slice->bytes))
            analysis = capture_.revisit_http(*message, packet, {mark->record});
        if (analysis)
            found.push_back({std::move(analysis), *slice});
    }
    return found;
}

} // namespace sipgeo::wireshark
