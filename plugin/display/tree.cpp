// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/tree.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

namespace sipgeo::display {

std::string Tree::fit(std::string label) {
    return label.size() > limits::kLabelBytes ? shorten(label, limits::kLabelBytes) : std::move(label);
}

Item* Tree::add(Field field, Bytes bytes, FieldValue value, size_t cost) {
    last_kept_ = essential_ || cost <= budget_;
    overflowed_ |= !last_kept_;
    budget_ -= std::min(cost, budget_);
    if (!last_kept_)
        return nullptr;
    if (auto* text = std::get_if<std::string>(&value))
        *text = printable(*text);
    constexpr size_t kUsualCount = 48;
    items_.reserve(kUsualCount);
    return &items_.emplace_back(Item{field, depth_, false, std::nullopt, bytes, std::move(value), {}});
}

void Tree::sent(Field field, Bytes bytes, FieldValue value) {
    Item* item = add(field, bytes, std::move(value), 1);
    if (item == nullptr)
        return;
    item->generated = bytes.data() == nullptr;
    // Fifteen digits, as Wireshark prints them, without the locale's comma and with the unit.
    if (const auto* number = std::get_if<double>(&item->value))
        label([&] { return concat(info(field).label, ": ", format_significant(*number), info(field).unit); });
}

void Tree::derived(Field field, FieldValue value, Bytes bytes) {
    Item* item = add(field, bytes, std::move(value), 1);
    if (item == nullptr)
        return;
    item->generated = true;
    if (const auto* number = std::get_if<double>(&item->value)) {
        const Bytes unit = info(field).unit;
        label([&] {
            return concat(info(field).label, ": ", format_rounded(*number, unit == "°" ? 7 : 1), unit);
        });
    }
}

void Tree::finding(const Finding& finding) {
    // Wireshark adds five items of its own for expert info.
    if (Item* item = add(Field::Finding, finding.bytes, std::string(info(finding.rule).name), 6)) {
        item->generated = true;
        item->rule = finding.rule;
        item->label = finding.text();
    }
}

} // namespace sipgeo::display
