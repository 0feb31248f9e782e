// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/tree.h"
#include "formats/document.h"

namespace sipgeo::display {

/// What the view of a format writes to. It puts each of the document's findings under the innermost branch
/// whose bytes hold the fault.
class DocumentTree {
public:
    /// `more` are findings on the document besides its own.
    DocumentTree(Tree& into, const formats::Document& of, const Findings& more, std::optional<Time> at);

    /// Fills the item just added, and ends it with the findings on `bytes` that no item inside it took.
    template <class Fill>
    void branch(Bytes bytes, Fill fill) {
        tree.under([&] {
            fill();
            place_within(bytes);
        });
    }

    /// Fills the item of the document as a whole. Faults of its XML come first, and what no branch took last.
    template <class Fill>
    void root(Fill fill) {
        tree.under([&] {
            place(general_);
            fill();
            place(unplaced_);
        });
    }

    /// Adds the findings that are left, where the tree now stands.
    void finish();

    Tree& tree;
    const formats::Document& document;
    const std::optional<Time> captured;

private:
    void place_within(Bytes bytes);
    void place(std::vector<const Finding*>& findings);

    std::vector<const Finding*> general_;
    std::vector<const Finding*> unplaced_;
};

} // namespace sipgeo::display
