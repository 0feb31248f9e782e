// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/time.h"
#include "catalogue/fields.h"
#include "catalogue/findings.h"

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

/// The tree of a message as plain data. It is built here, where destructors run, and only copied to
/// Wireshark, whose exceptions skip them.
namespace sipgeo::display {

using FieldValue =
    std::variant<std::monostate, std::string, double, uint32_t, uint64_t, bool, Time, Duration>;

struct Item {
    Field field;
    uint8_t depth;
    /// Worked out, and not read from `bytes`.
    bool generated = false;
    /// The finding that the item stands for; `label` is then its text.
    std::optional<Rule> rule;
    Bytes bytes;
    /// Text is printable().
    FieldValue value;
    /// Empty where Wireshark's own will do.
    std::string label;

    Item(Field of, uint8_t at_depth, Bytes from, FieldValue&& holding)
        : field(of), depth(at_depth), bytes(from), value(std::move(holding)) {}
};

class Tree {
public:
    /// Labels cost time, and only a tree that is shown needs them. `budget` is in Wireshark's items.
    Tree(bool labelled, size_t budget) : labelled_(labelled), budget_(budget) {
        constexpr size_t kUsualCount = 80;
        items_.reserve(kUsualCount);
    }

    [[nodiscard]] const std::vector<Item>& items() const { return items_; }
    [[nodiscard]] size_t budget() const { return budget_; }
    /// Whether items were left out for lack of budget.
    [[nodiscard]] bool overflowed() const { return overflowed_; }

    /// Adds what was read from `bytes`. With no bytes, it is a default, and marked as generated.
    void sent(Field field, Bytes bytes, FieldValue&& value = {});
    void derived(Field field, FieldValue&& value, Bytes bytes = {});
    void sent(Field field, const OwnedText auto& bytes, FieldValue&& value = {}) = delete;
    void derived(Field field, FieldValue&& value, const OwnedText auto& bytes) = delete;
    /// One that is to get a label of its own.
    void derived_number(Field field, double number);
    void finding(const Finding& finding);
    void findings(const Findings& findings);

    template <class T>
    void sent(Field field, const Sent<T>& value) {
        sent(field, value.bytes, value.value);
    }
    template <class T>
    void sent(Field field, const std::optional<T>& value) {
        if (value)
            sent(field, *value);
    }
    void derived(Field field, const std::optional<double>& value) {
        if (value)
            derived(field, FieldValue(*value));
    }

    /// Gives the item just added the label that `make` returns.
    template <class Make>
    void label(Make make) {
        if (labelled_ && last_kept_)
            set_label(make());
    }

    /// What `fill` adds goes under the item just added.
    template <class Fill>
    void under(Fill fill) {
        const uint8_t step = last_kept_ ? 1 : 0;
        depth_ += step;
        fill();
        depth_ -= step;
        last_kept_ = false;
    }

    /// What `fill` adds is kept even when the budget is spent.
    template <class Fill>
    void always(Fill fill) {
        const bool outer = std::exchange(essential_, true);
        fill();
        essential_ = outer;
    }

private:
    void set_label(std::string&& label);
    Item* add(Field field, Bytes bytes, FieldValue&& value, size_t cost);

    std::vector<Item> items_;
    bool labelled_;
    size_t budget_;
    uint8_t depth_ = 0;
    bool essential_ = false;
    bool last_kept_ = false;
    bool overflowed_ = false;
};

} // namespace sipgeo::display
