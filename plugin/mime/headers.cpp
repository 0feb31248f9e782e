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

} // namespace

void Headers::add(Bytes line, bool cut) {
    constexpr size_t kUsualCount = 16;
    if (list_.empty())
        list_.reserve(kUsualCount);
    line = trim(line);
    const Bytes name = until(line, ":");
    if (name.size() == line.size())
        return;
    Header& header = list_.emplace_back();
    header.name = trim_end(name);
    header.line = line;
    header.value = trim_start(line.substr(name.size() + 1));
    header.cut = cut;
    name_sizes_ |= size_bit(header.name);
}

const Header* Headers::find(const HeaderName& name) const {
    const auto found =
        std::ranges::find_if(list_, [&](const Header& header) { return is_called(header, name); });
    return found == list_.end() ? nullptr : &*found;
}

std::vector<const Header*> Headers::find_all(const HeaderName& name) const {
    std::vector<const Header*> found;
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
    static constexpr CharSet kNone("");
    return take_headers(rest, headers, kNone);
}

bool take_headers(Bytes& rest, Headers& headers, const CharSet& skipped) {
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
        if (!skipped(line.front()))
            headers.add(line);
    }
    headers.add(std::exchange(rest, rest.substr(rest.size())), true);
    return false;
}

} // namespace sipgeo::mime
