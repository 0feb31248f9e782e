// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "http/message.h"

#include <vector>

namespace sipgeo {

/// The documents in a text that are in one of the formats. Each is given as the well-labelled HTTP message
/// that would carry it, so that only the document itself can have a fault.
std::vector<http::Message> bare_documents(Bytes text);

} // namespace sipgeo
