// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/headers.h"

#include "base/text.h"
#include "mime/params.h"

namespace sipgeo::mime {
namespace {

bool is_called(const Header& header, const HeaderName& name) {
    return iequals(header.name, header.name.size() == 1 ? name.compact : name.full);
}

bool continues_header(Bytes rest) {
    return rest.starts_with(' ') || rest.starts_with('\t');
}

uint64_t size_bit(Bytes name) {
    return uint64_t{1} << (name.size() % 64);
}

} // namespace

void Headers::add(Bytes line, bool cut) {
    constexpr size_t kUsualCount = 12;
    list_.reserve(kUsualCount);
    line = trim(line);
    const size_t colon = line.find(':');
    if (colon == Bytes::npos)
        return;
    list_.push_back({trim_end(line.substr(0, colon)), line, trim_start(line.substr(colon + 1)), cut});
    name_sizes_ |= size_bit(list_.back().name);
}

bool Headers::may_have(const HeaderName& name) const {
    return (name_sizes_ & (size_bit(name.full) | size_bit(name.compact))) != 0;
}

const Header* Headers::first(const HeaderName& name) const {
    if (!may_have(name))
        return nullptr;
    const auto found =
        std::ranges::find_if(list_, [&](const Header& header) { return is_called(header, name); });
    return found == list_.end() ? nullptr : &*found;
}

std::vector<const Header*> Headers::all(const HeaderName& name) const {
    std::vector<const Header*> found;
    if (!may_have(name))
        return found;
    for (const Header& header : list_)
        if (is_called(header, name))
            found.push_back(&header);
    return found;
}

Bytes Headers::value(const HeaderName& name) const {
    const Header* header = first(name);
    return header != nullptr && !header->cut ? header->value : Bytes();
}

std::vector<Bytes> Headers::items(const HeaderName& name) const {
    std::vector<Bytes> found;
    for (const Header* header : all(name))
        for (ListReader list(header->cut ? Bytes() : header->value, ',');
             const std::optional<Bytes> item = list.next();)
            if (!item->empty())
                found.push_back(*item);
    return found;
}

bool take_headers(Bytes& rest, Headers& headers) {
    // As in SIP and HTTP, and unlike take_line(), only LF ends a line.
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

} // namespace sipgeo::mime
