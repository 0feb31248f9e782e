// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/formats.h"

#include "base/text.h"

#include <algorithm>
#include <array>

namespace sipgeo::formats {
namespace {

template <auto Read, class... Arguments>
Content as_content(Arguments... arguments) {
    return Read(arguments...);
}

#define SIPGEO_PARTY(type, media_type, is_root, read) Format{media_type, is_root, as_content<read>, true},
#define SIPGEO_OTHER(type, media_type, is_root, read, rule)                                                  \
    Format{media_type, is_root, as_content<read>, false, rule},
#define SIPGEO_BINARY(type, label, read) Format{.media_type = label, .read_binary = as_content<read>},
constexpr std::array kFormats{SIPGEO_FORMATS(SIPGEO_PARTY, SIPGEO_OTHER, SIPGEO_BINARY)};
#undef SIPGEO_PARTY
#undef SIPGEO_OTHER
#undef SIPGEO_BINARY

template <class Test>
const Format* find_format(Test test) {
    const auto found = std::ranges::find_if(kFormats, test);
    return found == kFormats.end() ? nullptr : &*found;
}

bool has_label(const Format& format, Bytes media_type) {
    const Bytes pattern = format.media_type;
    if (media_type.size() + 1 < pattern.size())
        return false;
    return contains(pattern, '*')
               ? media_type.starts_with(until(pattern, "*")) && media_type.ends_with(past(pattern, '*'))
               : media_type == pattern;
}

} // namespace

const Format* format_labelled(Bytes media_type) {
    return find_format([&](const Format& format) { return has_label(format, media_type); });
}

const Format* other_format(Bytes media_type) {
    return find_format(
        [&](const Format& format) { return !format.locates_party && has_label(format, media_type); });
}

const Format* format_with_root(const xml::Element& root) {
    return find_format(
        [&](const Format& format) { return format.is_root != nullptr && format.is_root(root); });
}

} // namespace sipgeo::formats
