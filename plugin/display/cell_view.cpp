// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/cell_view.h"

#include "display/text_items.h"
#include "sip/cells.h"

namespace sipgeo::display {
namespace {

std::string describe_cell(const sip::Cell& cell) {
    std::string text = concat(info(Field::Cell).label, ": ", printable(collapse(cell.access)));
    if (const std::optional<sip::CellId>& id = cell.id)
        text +=
            concat(", network ", id->mcc, "-", id->mnc, ", area ", id->area.value, ", cell ", id->cell.value);
    return text;
}

void show_cell(Tree& tree, const sip::Cell& cell) {
    tree.sent(Field::Cell, cell.bytes);
    tree.label([&] { return describe_cell(cell); });
    tree.under([&] {
        show_text(tree, Field::CellAccess, cell.access);
        if (const std::optional<sip::CellId>& id = cell.id) {
            show_text(tree, Field::CellMcc, id->mcc);
            show_text(tree, Field::CellMnc, id->mnc);
            tree.sent(Field::CellArea, id->area);
            tree.sent(Field::CellId, id->cell);
        } else if (!cell.raw.empty()) {
            show_text(tree, Field::CellRaw, cell.raw);
        }
        if (!cell.access_point.empty())
            show_text(tree, Field::CellAccessPoint, cell.access_point);
        tree.derived(Field::CellNetworkProvided, cell.network_provided, cell.bytes);
    });
}

} // namespace

void show_cells(Tree& tree, const Analysis& analysis) {
    const Message& message = analysis.message;
    if (message.sip() != nullptr && (message.has_location() || analysis.verdicts.emergency))
        for (const sip::Cell& cell : sip::read_cells(*message.sip()))
            show_cell(tree, cell);
}

} // namespace sipgeo::display
