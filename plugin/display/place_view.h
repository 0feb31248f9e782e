// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/document_tree.h"

namespace sipgeo::display {

void show_civic(DocumentTree& out, const location::Civic& civic);
void show_dynamic(DocumentTree& out, const location::Dynamic& dynamic);

} // namespace sipgeo::display
