// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/arena.h"
#include "base/time.h"
#include "catalogue/fields.h"
#include "catalogue/findings.h"

#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

/// The tree of a message as plain data. It is built here, where destructors run, and only copied to
/// Wireshark, whose exceptions skip them.
namespace sipgeo::display {

using FieldValue = std::variant<std::monostate, Bytes, double, uint32_t, uint64_t, bool, Time, Duration>;

/// Its texts belong to the tree, are printable(), and have a NUL after them.
struct Item {
    Field field{};
    uint8_t depth = 0;
    /// Worked out, and not read from `bytes`.
    bool generated = false;
    /// The finding that the item stands for; `label` is then its text.
    std::optional<Rule> rule;
    Bytes bytes;
    FieldValue value;
    /// Empty where Wireshark's own will do.
    Bytes label;
};

class Tree {
public:
    using FieldTest = std::function<bool(Field)>;

    /// With every item and label. `budget` is in Wireshark's items.
    explicit Tree(size_t budget) : Tree(budget, nullptr) {}
    /// For a tree that nobody sees: without labels, and with only the root, the findings and the fields that
    /// are `wanted`. The others use up the budget all the same, so that what is left does not depend on who
    /// asks.
    Tree(size_t budget, FieldTest wanted) : wanted_(std::move(wanted)), budget_(budget) {
        constexpr size_t kUsualCount = 64;
        constexpr size_t kUsualWanted = 8;
        items_.reserve(wanted_ ? kUsualWanted : kUsualCount);
    }

    [[nodiscard]] const std::vector<Item>& items() const { return items_; }
    [[nodiscard]] size_t budget() const { return budget_; }
    /// Whether items were left out for lack of budget.
    [[nodiscard]] bool overflowed() const { return overflowed_; }

    /// Adds what was read from `bytes`. With no bytes, it is a default, and marked as generated.
    void sent(Field field, Bytes bytes, const FieldValue& value = {});
    void derived(Field field, const FieldValue& value, Bytes bytes = {});
    void sent(Field field, const OwnedText auto& bytes, const FieldValue& value = {}) = delete;
    void derived(Field field, const FieldValue& value, const OwnedText auto& bytes) = delete;
    /// For text that takes time to make.
    template <std::invocable Make>
    void derived(Field field, Make make, Bytes bytes = {}) {
        derived(field, FieldValue(wants(field) ? make() : std::string()), bytes);
    }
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
        if (!wanted_ && last_added_)
            set_label(make());
    }

    /// What `fill` adds goes under the item just added.
    template <class Fill>
    void under(Fill fill) {
        const uint8_t step = last_added_ ? 1 : 0;
        depth_ += step;
        fill();
        depth_ -= step;
        last_added_ = false;
    }

    /// What `fill` adds is kept even when the budget is spent.
    template <class Fill>
    void always(Fill fill) {
        const bool outer = std::exchange(essential_, true);
        fill();
        essential_ = outer;
    }

private:
    [[nodiscard]] bool wants(Field field) const;
    void set_label(Bytes label);
    Item* add(Field field, Bytes bytes, const FieldValue& value, size_t cost);

    std::vector<Item> items_;
    Arena texts_;
    FieldTest wanted_;
    size_t budget_;
    uint8_t depth_ = 0;
    bool essential_ = false;
    bool last_added_ = false;
    bool overflowed_ = false;
};

} // namespace sipgeo::display
