// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/formats.h"

#include <algorithm>
#include <array>

namespace sipgeo::formats {
namespace {

#define SIPGEO_FORMAT(type, media_type, is_root, read, locates_party)                                        \
    Format{media_type, is_root, [](const Source& source) { return Content(read(source)); }, locates_party},
constexpr std::array kFormats{SIPGEO_FORMATS(SIPGEO_FORMAT)};
#undef SIPGEO_FORMAT

template <class Test>
const Format* find_format(Test test) {
    const auto found = std::ranges::find_if(kFormats, test);
    return found == kFormats.end() ? nullptr : &*found;
}

} // namespace

const Format* format_labelled(Bytes media_type) {
    return find_format([&](const Format& format) { return format.media_type == media_type; });
}

const Format* format_with_root(const xml::Element& root) {
    return find_format([&](const Format& format) { return format.is_root(root); });
}

} // namespace sipgeo::formats
