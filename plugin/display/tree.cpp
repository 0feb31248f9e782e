// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/tree.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

#include <cmath>

namespace sipgeo::display {

bool Tree::wants(Field field) const {
    return !wanted_ || field == Field::Sipgeo || field == Field::Finding || wanted_(field);
}

void Tree::set_label(Bytes label) {
    items_.back().label = label.size() > limits::kLabelBytes
                              ? texts_.keep(shorten(label, limits::kLabelBytes))
                              : texts_.keep(label);
}

Item* Tree::add(Field field, Bytes bytes, const FieldValue& value, size_t cost) {
    const bool fits = essential_ || cost <= budget_;
    overflowed_ |= !fits;
    budget_ -= std::min(cost, budget_);
    last_added_ = fits && wants(field);
    if (!last_added_)
        return nullptr;
    Item& item = items_.emplace_back();
    item.field = field;
    item.depth = depth_;
    item.bytes = bytes;
    if (const auto* text = std::get_if<Bytes>(&value))
        item.value = is_plain(*text) ? texts_.keep(*text) : texts_.keep(printable(*text));
    else
        item.value = value;
    return &item;
}

void Tree::sent(Field field, Bytes bytes, const FieldValue& value) {
    Item* item = add(field, bytes, value, 1);
    if (item == nullptr)
        return;
    item->generated = bytes.data() == nullptr;
    if (const auto* number = std::get_if<double>(&item->value);
        number != nullptr && *info(field).unit != '\0')
        label([&] { return concat(info(field).label, ": ", format_significant(*number), info(field).unit); });
    if (const auto* time = std::get_if<Time>(&item->value);
        time != nullptr && !is_printable_everywhere(*time))
        label([&] { return concat(info(field).label, ": ", format_time(*time)); });
}

void Tree::derived(Field field, const FieldValue& value, Bytes bytes) {
    Item* item = add(field, bytes, value, 1);
    if (item == nullptr)
        return;
    item->generated = true;
    // A tenth of a metre, and a centimetre in degrees, is more than any location has to say.
    const auto* number = std::get_if<double>(&item->value);
    const Bytes unit = number != nullptr ? info(field).unit : "";
    if (number != nullptr && (!unit.empty() || std::round(*number * 1e7) / 1e7 != *number))
        label([&] {
            return concat(info(field).label, ": ", format_rounded(*number, unit.empty() ? 7 : 1), unit);
        });
}

void Tree::derived_number(Field field, double number) {
    if (Item* item = add(field, {}, number, 1))
        item->generated = true;
}

void Tree::finding(const Finding& finding) {
    // Wireshark adds five items of its own for expert info.
    if (Item* item = add(Field::Finding, finding.bytes, Bytes(info(finding.rule).name), 6)) {
        item->generated = true;
        item->rule = finding.rule;
        item->label = texts_.keep(finding.text());
        if (info(finding.rule).severity >= Severity::Note)
            under([&] { derived(Field::Repair, Bytes(info(finding.rule).repair)); });
    }
}

void Tree::findings(const Findings& findings) {
    for (const Finding& one : findings)
        finding(one);
}

} // namespace sipgeo::display
