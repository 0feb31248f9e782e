// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"

namespace sipgeo {

/// Checks the additional data of a call's first INVITE as a whole. Later messages may send a part of it.
Findings check_data(const Message& invite);

} // namespace sipgeo
