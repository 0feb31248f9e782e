// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/place_view.h"

#include "base/text.h"

namespace sipgeo::display {
namespace {

constexpr size_t kLongestValue = 80;

Field field_of(location::CivicType type) {
    switch (type) {
#define CIVIC(id, ...)                                                                                       \
    case location::CivicType::id:                                                                            \
        return Field::Civic##id;
#include "catalogue/civic.def"
#undef CIVIC
    case location::CivicType::Other:
        break;
    }
    return Field::CivicExt;
}

void show_direction(Tree& tree, Field bearing, Field elevation,
                    const std::optional<location::Direction>& direction) {
    if (direction) {
        tree.sent(bearing, direction->bearing);
        tree.sent(elevation, direction->elevation);
    }
}

} // namespace

void show_civic(DocumentTree& out, const location::Civic& civic) {
    Tree& tree = out.tree;
    if (civic.elements.empty())
        return;
    if (civic.line.empty())
        tree.sent(Field::CivicParts, civic.bytes);
    else
        tree.derived(Field::Civic, civic.line, civic.bytes);
    out.branch(civic.bytes, [&] {
        tree.sent(Field::CivicLang, civic.lang);
        for (const location::CivicElement& element : civic.elements) {
            if (element.type != location::CivicType::Other) {
                tree.sent(field_of(element.type), element.text);
                continue;
            }
            tree.sent(Field::CivicExt, element.bytes);
            tree.label([&] {
                return concat("Extension ", shorten(element.name, kLongestValue), ": ",
                              shorten(element.text.value, kLongestValue));
            });
            tree.under([&] {
                tree.sent(Field::CivicExtName, element.name, element.name);
                tree.sent(Field::CivicExtValue, element.text);
            });
        }
    });
}

void show_dynamic(DocumentTree& out, const location::Dynamic& dynamic) {
    Tree& tree = out.tree;

    tree.sent(Field::Dynamic, dynamic.bytes);
    out.branch(dynamic.bytes, [&] {
        tree.sent(Field::Speed, dynamic.speed);
        show_direction(tree, Field::Heading, Field::HeadingElevation, dynamic.heading);
        show_direction(tree, Field::Facing, Field::FacingElevation, dynamic.orientation);
    });
}

} // namespace sipgeo::display
