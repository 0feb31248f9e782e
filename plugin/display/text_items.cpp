// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/text_items.h"

#include "base/text.h"

namespace sipgeo::display {

void show_text(Tree& tree, Field field, Bytes bytes) {
    if (is_plain(bytes, '!'))
        tree.sent(field, bytes, bytes);
    else
        tree.sent(field, bytes, collapse(bytes));
}

void show_word(Tree& tree, Field field, Bytes word) {
    tree.derived(field, word);
}

void show_params(Tree& tree, Field field, const std::vector<mime::Param>& params) {
    for (const mime::Param& param : params)
        if (!param.bytes.empty())
            tree.sent(field, param.bytes, param.text());
}

} // namespace sipgeo::display
