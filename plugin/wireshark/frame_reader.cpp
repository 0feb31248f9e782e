// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/frame_reader.h"

#include "analysis/message/bare_documents.h"
#include "wireshark/http2_frames.h"
#include "wireshark/http_framing.h"
#include "wireshark/pasted.h"
#include "wireshark/registry.h"
#include "wireshark/routes.h"

namespace sipgeo::wireshark {

/// How to find a message again. It lives in file scope, as one of a list for each frame.
struct Bookmark {
    Bookmark* next = nullptr;
    const Record* record = nullptr;
    /// Of HTTP/2, whose headers are not in the frame as such.
    const char* head = nullptr;
    /// Null where they are the record's.
    const Ends* other_ends = nullptr;
    /// Data sources have no identity from one pass to the next, so a message is known by its bytes.
    uint32_t content = 0;
    uint32_t offset = 0;
    uint32_t digested_size = 0;
    uint32_t message_size = 0;
    uint32_t payload_size = 0;
    uint32_t uncaptured = 0;
    Frame copy_of = 0;
    Role kind = Role::Sip;
    bool cleartext : 1 = false;
    bool stream : 1 = false;
    bool quoted : 1 = false;
    bool has_body : 1 = false;
    bool continuation : 1 = false;

    [[nodiscard]] Ends ends() const {
        return other_ends != nullptr ? *other_ends
                                     : Ends{{record->source->address, record->source_port},
                                            {record->destination->address, record->destination_port}};
    }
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
            short_digest(slice.bytes.substr(0, mark.digested_size)) == mark.content)
            return slice;
    }
    return std::nullopt;
}

Packet packet_of(const packet_info* pinfo, const Ends& ends, bool cleartext, bool quoted) {
    // A damaged capture can claim a time that 64 bits of microseconds do not hold.
    constexpr int64_t kLastSecond = 253'402'300'799;
    const std::chrono::seconds seconds(std::clamp<int64_t>(pinfo->abs_ts.secs, 0, kLastSecond));
    Packet packet;
    packet.frame = pinfo->num;
    packet.time = Time(seconds + Duration(pinfo->abs_ts.nsecs / 1000));
    packet.source = ends.source;
    packet.destination = ends.destination;
    packet.cleartext = cleartext;
    packet.quoted = quoted;
    note_origin(pinfo, packet);
    return packet;
}

/// The answers after a gap cannot be paired with the requests before it.
bool shows_gap(const proto_node* tcp) {
    for (const proto_node* node = tcp->first_child; node != nullptr; node = node->next)
        if (is_stock(PNODE_FINFO(node), Stock::TcpLostSegment) ||
            is_stock(PNODE_FINFO(node), Stock::TcpAckedUnseen) || shows_gap(node))
            return true;
    return false;
}

} // namespace

class FrameReader::FirstPass {
public:
    FirstPass(FrameReader& reader, packet_info* pinfo)
        : capture_(reader.capture_), http2_(reader.http2_), pinfo_(pinfo) {}

    std::vector<FoundMessage> run(std::span<const RoutedItem> items) && {
        while (!items.empty()) {
            const RoutedItem& item = items.front();
            // A quoted HTTP request fetches nothing.
            const bool counts = !item.route.quoted;
            size_t taken = 1;
            if (item.role == Role::Sip)
                read_sip(item);
            else if (counts && item.role == Role::Http)
                read_http(item);
            else if (counts && item.role == Role::Http2)
                taken = read_http2(items);
            else if (item.role == Role::Tcp)
                read_tcp(item);
            items = items.subspan(taken);
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] Packet packet(const RoutedItem& item) const {
        return packet_of(pinfo_, item.route.ends(), item.route.cleartext, item.route.quoted);
    }

    [[nodiscard]] Digest connection(const RoutedItem& item) const {
        return connection_of(item.route.wire, pinfo_->num);
    }

    void read_tcp(const RoutedItem& item) {
        tcp_ = PNODE_FINFO(item.node);
        if (shows_gap(item.node))
            capture_.note_gap(connection(item));
    }

    void read_sip(const RoutedItem& item) {
        const Slice slice = payload_from(PNODE_FINFO(item.node), item.route.wire);
        const Packet sent = packet(item);
        const Payload payload{slice.bytes, slice.uncaptured, item.route.stream, sent.pasted && !sent.quoted};
        if (Bookmark* mark = keep(item.route.quoted ? capture_.revisit_sip(payload, sent, {})
                                                    : capture_.add_sip(payload, sent),
                                  slice, Role::Sip))
            mark->stream = item.route.stream;
    }

    void read_http(const RoutedItem& item) {
        Slice slice = payload_from(PNODE_FINFO(item.node), {});
        Packet sent = packet(item);
        if (tcp_ != nullptr)
            sent.acknowledged = read_acknowledgment(bytes_from(tcp_));
        if (const std::optional<http::Message> message = take_http_message(slice))
            keep(capture_.add_http(*message, sent, connection(item)), slice, Role::Http);
    }

    /// Reads the first items, as far as they are frames from one sender, and gives their number.
    size_t read_http2(std::span<const RoutedItem> items) {
        const RoutedItem& first = items.front();
        const Digest sender = digest_of(first.route.wire.source);
        const Digest channel = connection(first);
        std::vector<proto_node*> nodes;
        for (const RoutedItem& item : items) {
            if (item.role != Role::Http2 || item.route.quoted || connection(item) != channel ||
                digest_of(item.route.wire.source) != sender)
                break;
            nodes.push_back(item.node);
        }
        const auto [frames, slices] = read_http2_frames(nodes);
        for (const http::Http2Streams::Gathered& message : http2_.add(frames, channel, sender)) {
            // The analysis points into the head, so that has to last as long as the frame.
            const http::Http2Head head{wmem_strdup(pinfo_->pool, message.head.c_str()),
                                       frames[message.last_frame].has_data, message.continuation};
            const Slice& slice = slices[message.last_frame];
            if (Bookmark* mark =
                    keep(capture_.add_http(as_message(head, slice.bytes), packet(first), message.channel),
                         slice, Role::Http2)) {
                mark->head = wmem_strdup(wmem_file_scope(), message.head.c_str());
                mark->has_body = head.has_body;
                mark->continuation = head.continuation;
            }
        }
        return nodes.size();
    }

    /// Gives the new bookmark, or null if the message is of no interest.
    Bookmark* keep(std::unique_ptr<Analysis> analysis, const Slice& slice, Role kind) {
        if (!analysis || !analysis->is_relevant())
            return nullptr;
        auto* mark = new (wmem_alloc(wmem_file_scope(), sizeof(Bookmark))) Bookmark;
        mark->record = analysis->placement.record;
        // Only where there is another source can another body lie behind the same headers.
        const bool is_only_source = pinfo_->data_src != nullptr && pinfo_->data_src->next == nullptr;
        mark->digested_size = static_cast<uint32_t>(
            (is_only_source ? analysis->message.head() : analysis->message.bytes()).size());
        mark->content = short_digest(slice.bytes.substr(0, mark->digested_size));
        mark->offset = static_cast<uint32_t>(slice.offset);
        mark->message_size = static_cast<uint32_t>(analysis->message.bytes().size());
        mark->payload_size = static_cast<uint32_t>(slice.bytes.size());
        mark->uncaptured = static_cast<uint32_t>(slice.uncaptured);
        mark->copy_of = analysis->placement.copy_of;
        if (mark->record == nullptr || mark->copy_of != 0)
            mark->other_ends = new (wmem_alloc(wmem_file_scope(), sizeof(Ends)))
                Ends{analysis->message.packet.source, analysis->message.packet.destination};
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
    /// The latest TCP header of the frame.
    field_info* tcp_ = nullptr;
    Bookmark* last_ = nullptr;
    std::vector<FoundMessage> found_;
};

bool FrameReader::is_promising(packet_info* pinfo, const proto_tree* tree) {
    if (may_be_pasted(pinfo) && pasted_xml(pinfo))
        return true;
    if (PINFO_FD_VISITED(pinfo))
        return bookmarks_of(pinfo) != nullptr;
    return has_message_or_gap(tree);
}

std::vector<FoundMessage> FrameReader::read(packet_info* pinfo, proto_tree* tree) {
    if (const std::optional<Slice> xml = pasted_xml(pinfo))
        return read_documents(pinfo, *xml);
    return PINFO_FD_VISITED(pinfo) ? revisit(pinfo)
                                   : FirstPass(*this, pinfo).run(routed_items(pinfo, tree, settings_));
}

/// They belong to no call, so every pass reads them alike.
std::vector<FoundMessage> FrameReader::read_documents(const packet_info* pinfo, const Slice& xml) const {
    std::vector<FoundMessage> found;
    for (const http::Message& document : bare_documents(xml.bytes))
        if (auto analysis = capture_.revisit_http(document, packet_of(pinfo, {}, false, false), {});
            analysis->is_relevant())
            found.push_back({std::move(analysis), xml});
    return found;
}

std::vector<FoundMessage> FrameReader::revisit(packet_info* pinfo) const {
    std::vector<FoundMessage> found;
    for (const Bookmark* mark = bookmarks_of(pinfo); mark != nullptr; mark = mark->next) {
        const std::optional<Slice> slice = find_again(pinfo, *mark);
        if (!slice)
            continue;
        const Packet packet = packet_of(pinfo, mark->ends(), mark->cleartext, mark->quoted);
        const Payload payload{slice->bytes, slice->uncaptured, mark->stream, packet.pasted && !packet.quoted};
        std::unique_ptr<Analysis> analysis;
        if (mark->kind == Role::Sip)
            analysis = capture_.revisit_sip(payload, packet, {mark->record, mark->copy_of});
        else if (const auto message =
                     mark->kind == Role::Http
                         ? http::read_message(payload)
                         : http::as_message({mark->head, mark->has_body, mark->continuation}, slice->bytes))
            analysis = capture_.revisit_http(*message, packet, {mark->record});
        if (analysis)
            found.push_back({std::move(analysis), *slice});
    }
    return found;
}

} // namespace sipgeo::wireshark
