// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/tree.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

#include <cmath>

namespace sipgeo::display {

void Tree::set_label(std::string&& label) {
    items_.back().label =
        label.size() > limits::kLabelBytes ? shorten(label, limits::kLabelBytes) : std::move(label);
}

Item* Tree::add(Field field, Bytes bytes, FieldValue&& value, size_t cost) {
    last_kept_ = essential_ || cost <= budget_;
    overflowed_ |= !last_kept_;
    budget_ -= std::min(cost, budget_);
    if (!last_kept_)
        return nullptr;
    if (auto* text = std::get_if<std::string>(&value); text != nullptr && !is_plain(*text))
        *text = printable(*text);
    return &items_.emplace_back(field, depth_, bytes, std::move(value));
}

void Tree::sent(Field field, Bytes bytes, FieldValue&& value) {
    Item* item = add(field, bytes, std::move(value), 1);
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

void Tree::derived(Field field, FieldValue&& value, Bytes bytes) {
    Item* item = add(field, bytes, std::move(value), 1);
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
    if (Item* item = add(Field::Finding, finding.bytes, std::string(info(finding.rule).name), 6)) {
        item->generated = true;
        item->rule = finding.rule;
        item->label = finding.text();
        if (info(finding.rule).severity >= Severity::Note)
            under([&] { derived(Field::Repair, std::string(info(finding.rule).repair)); });
    }
}

void Tree::findings(const Findings& findings) {
    for (const Finding& one : findings)
        finding(one);
}

} // namespace sipgeo::display
