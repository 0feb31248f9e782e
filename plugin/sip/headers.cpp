// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/headers.h"

#include "base/text.h"

#include <array>
#include <bit>

namespace sipgeo::sip {
namespace {

struct HeaderName {
    Bytes name;
    HeaderId id;
};

constexpr auto kNames = std::to_array<HeaderName>({
    {"via", HeaderId::Via},
    {"from", HeaderId::From},
    {"to", HeaderId::To},
    {"call-id", HeaderId::CallId},
    {"cseq", HeaderId::CSeq},
    {"content-length", HeaderId::ContentLength},
    {"content-type", HeaderId::ContentType},
    {"content-id", HeaderId::ContentId},
    {"content-encoding", HeaderId::ContentEncoding},
    {"content-transfer-encoding", HeaderId::ContentTransferEncoding},
    {"geolocation", HeaderId::Geolocation},
    {"geolocation-routing", HeaderId::GeolocationRouting},
    {"geolocation-error", HeaderId::GeolocationError},
    {"call-info", HeaderId::CallInfo},
    {"date", HeaderId::Date},
    {"event", HeaderId::Event},
    {"host", HeaderId::Host},
    {"location", HeaderId::Location},
    {"p-charging-vector", HeaderId::ChargingVector},
    {"reason", HeaderId::Reason},
    {"require", HeaderId::Require},
    {"session-id", HeaderId::SessionId},
    {"subscription-state", HeaderId::SubscriptionState},
    {"supported", HeaderId::Supported},
    {"transfer-encoding", HeaderId::TransferEncoding},
    {"warning", HeaderId::Warning},
    {"c", HeaderId::ContentType},
    {"e", HeaderId::ContentEncoding},
    {"f", HeaderId::From},
    {"i", HeaderId::CallId},
    {"k", HeaderId::Supported},
    {"l", HeaderId::ContentLength},
    {"o", HeaderId::Event},
    {"t", HeaderId::To},
    {"v", HeaderId::Via},
});

/// For names of equal length. `known` has only small letters and hyphens, so one bit settles the case.
bool is_spelling_of(Bytes name, Bytes known) {
    return std::equal(name.begin(), name.end(), known.begin(),
                      [](char a, char b) { return (a | 0x20) == b; });
}

/// This runs for every header of every SIP message, so it compares only the names with the right initial.
const HeaderName* look_up(Bytes name) {
    static constexpr auto kRowsByInitial = [] {
        std::array<uint64_t, 256> rows{};
        for (size_t i = 0; i < kNames.size(); ++i)
            rows[static_cast<unsigned char>(kNames[i].name.front())] |= uint64_t{1} << i;
        return rows;
    }();
    for (uint64_t rows = name.empty() ? 0
                                      : kRowsByInitial[static_cast<unsigned char>(to_lower(name.front()))];
         rows != 0; rows &= rows - 1)
        if (const HeaderName& row = kNames[static_cast<size_t>(std::countr_zero(rows))];
            name.size() == row.name.size() && is_spelling_of(name, row.name))
            return &row;
    return nullptr;
}

bool continues_header(Bytes rest) {
    return rest.starts_with(' ') || rest.starts_with('\t');
}

} // namespace

void Headers::add(Bytes line, bool cut) {
    line = trim(line);
    const size_t colon = line.find(':');
    const HeaderName* known = colon != Bytes::npos ? look_up(trim_end(line.substr(0, colon))) : nullptr;
    if (known == nullptr)
        return;
    constexpr size_t kUsualCount = 12;
    if (list_.empty())
        list_.reserve(kUsualCount);
    list_.push_back({known->id, line, trim_start(line.substr(colon + 1)), cut});
    present_ |= bit(known->id);
}

const Header* Headers::first(HeaderId id) const {
    return has(id) ? &*std::ranges::find(list_, id, &Header::id) : nullptr;
}

std::vector<const Header*> Headers::all(HeaderId id) const {
    std::vector<const Header*> found;
    if (!has(id))
        return found;
    for (const Header& header : list_)
        if (header.id == id)
            found.push_back(&header);
    return found;
}

Bytes Headers::value(HeaderId id) const {
    const Header* header = first(id);
    return header != nullptr && !header->cut ? header->value : Bytes();
}

bool take_headers(Bytes& rest, Headers& headers) {
    // As in SIP and HTTP, and unlike take_line(), only LF ends a line: that halves the search.
    size_t end = 0;
    while ((end = rest.find('\n')) != Bytes::npos) {
        const bool is_blank = end == 0 || (end == 1 && rest.front() == '\r');
        while (!is_blank && end != Bytes::npos && continues_header(rest.substr(end + 1)))
            end = rest.find('\n', end + 1);
        if (end == Bytes::npos)
            break;
        const Bytes line = rest.substr(0, end);
        rest.remove_prefix(end + 1);
        if (is_blank)
            return true;
        headers.add(line);
    }
    headers.add(std::exchange(rest, rest.substr(rest.size())), true);
    return false;
}

} // namespace sipgeo::sip
