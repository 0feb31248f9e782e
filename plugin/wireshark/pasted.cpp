// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/pasted.h"

#include "base/text.h"

namespace sipgeo::wireshark {
namespace {

bool has_link_type(const packet_info* pinfo, int type) {
    return pinfo->rec->rec_type == REC_TYPE_PACKET && pinfo->rec->rec_header.packet_header.pkt_encap == type;
}

Slice frame_from(const packet_info* pinfo, size_t offset) {
    const auto* source =
        pinfo->data_src != nullptr ? static_cast<data_source*>(pinfo->data_src->data) : nullptr;
    Slice slice = slice_of(source != nullptr ? get_data_source_tvb(source) : nullptr, offset, SIZE_MAX);
    slice.uncaptured = 0;
    return slice;
}

/// What text/frames.lua writes among the tags of an exported PDU.
struct ReadersNote {
    Bytes text;
    size_t end_of_tags = 0;
};

ReadersNote readers_note(const packet_info* pinfo) {
    constexpr size_t kNoteTag = 33;
    constexpr size_t kTagHeader = 4;
    if (!has_link_type(pinfo, WTAP_ENCAP_WIRESHARK_UPPER_PDU))
        return {};
    const Bytes frame = frame_from(pinfo, 0).bytes;
    Bytes text;
    for (size_t at = 0; at + kTagHeader <= frame.size(); at += kTagHeader + number_at(frame, at + 2, 2)) {
        const size_t tag = number_at(frame, at, 2);
        if (tag == 0)
            return {text, at + kTagHeader};
        if (tag == kNoteTag)
            text = frame.substr(at + kTagHeader, number_at(frame, at + 2, 2));
    }
    return {};
}

} // namespace

bool may_be_pasted(const packet_info* pinfo) {
    return has_link_type(pinfo, WTAP_ENCAP_WIRESHARK_UPPER_PDU) || has_link_type(pinfo, WTAP_ENCAP_MIME);
}

void note_origin(const packet_info* pinfo, Packet& packet) {
    const Bytes note = readers_note(pinfo).text;
    packet.pasted = note.starts_with("Pasted ") || has_link_type(pinfo, WTAP_ENCAP_MIME);
    // Saving as pcapng gives every frame a time, so the note has the last word.
    packet.time_known =
        packet.pasted ? contains(note, "zoned time") : (pinfo->presence_flags & PINFO_HAS_TS) != 0;
    packet.interval_known = packet.time_known || (packet.pasted && contains(note, "local time"));
}

std::optional<Slice> pasted_xml(const packet_info* pinfo) {
    if (const ReadersNote note = readers_note(pinfo); note.text.starts_with("Pasted document"))
        return frame_from(pinfo, note.end_of_tags);
    if (!has_link_type(pinfo, WTAP_ENCAP_MIME))
        return std::nullopt;
    const Slice file = frame_from(pinfo, 0);
    return file.bytes.starts_with("<?xml") ? std::optional(file) : std::nullopt;
}

} // namespace sipgeo::wireshark
