// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/tree.h"
#include "mime/params.h"

namespace sipgeo::display {

/// Text as it stands in a header.
void show_text(Tree& tree, Field field, Bytes bytes);
/// Text that was worked out.
void show_word(Tree& tree, Field field, Bytes word);
void show_params(Tree& tree, Field field, const std::vector<mime::Param>& params);

} // namespace sipgeo::display
