// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/document_tree.h"

/// One view for each format. A format that lacks one does not compile.
namespace sipgeo::display {

void show(DocumentTree& out, const pidf::Presence& presence);
void show(DocumentTree& out, const held::Response& response);
void show(DocumentTree& out, const held::Request& request);
void show(DocumentTree& out, const lost::Message& message);
/// Only what the block holds; its own item is that of whatever names it.
void show(DocumentTree& out, const calldata::Block& block);
void show(DocumentTree& out, const ecall::Msd& msd);

void show_details(Tree& tree, const calldata::Block& block);

inline void show(DocumentTree&, std::monostate) {}

} // namespace sipgeo::display
