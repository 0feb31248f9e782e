// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/document_tree.h"

/// One view for each format. A format that lacks one does not compile.
namespace sipgeo::display {

void show(DocumentTree& out, const pidf::Presence& presence);
void show(DocumentTree& out, const held::Response& response);

inline void show(DocumentTree&, std::monostate) {}

} // namespace sipgeo::display
