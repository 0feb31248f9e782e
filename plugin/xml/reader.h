// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "xml/element.h"

#include <span>
#include <vector>

namespace sipgeo::xml {

/// Whether `element` is ours of that name: in its own namespace, a mistaken one, or none.
inline bool is(const Element& element, Bytes name) {
    return element.name == name && !element.is_foreign();
}

/// The one way to match elements, whatever state their namespaces are in.
class Reader {
public:
    Reader(const Tree& tree, Findings& sink) : findings(sink), tree_(tree) {}

    /// Reports an element that is read though it is not in `ns`. Once for each wrong namespace, since one
    /// repair mends all its elements.
    void expect(const Element& element, const Ns& ns);

    /// The first child called `name`, with its namespace checked.
    const Element* child(const Element& parent, Bytes name, const Ns& ns);
    std::vector<const Element*> children(const Element& parent, Bytes name, const Ns& ns);
    /// The value of that child, unless it is absent, empty or damaged.
    std::optional<Text> child_value(const Element& parent, Bytes name, const Ns& ns);

    /// Whether something that is absent from `element` was really not sent, and not lost to a cut or to
    /// broken markup that has its own finding.
    [[nodiscard]] bool is_complete(const Element& element) const {
        return tree_.tags_match && element.end == End::Closed;
    }

    /// Reports the first child that breaks the order of `names`, follows an extension, or is repeated.
    /// Repeats of the first `repeats_allowed` names are left to other rules.
    void check_order(const Element& parent, std::span<const Bytes> names, Rule rule,
                     size_t repeats_allowed = 0);

    Findings& findings;

private:
    /// Says what a wrong namespace costs, where that is the location or the whole document.
    void report_cost(const Element& element, const Ns& ns);

    const Tree& tree_;
    /// The namespaces that have been reported as wrong, and as hiding a location.
    std::vector<const Namespace*> reported_;
    std::vector<const Namespace*> hiding_;
    /// The document's undeclared prefixes, once they have been looked for.
    std::optional<std::vector<Bytes>> undeclared_;
};

} // namespace sipgeo::xml
