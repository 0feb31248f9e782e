// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/rules.h"

/// The user's overrides of severities. They decide what a report shows, and never a location's validity.
namespace sipgeo {

/// Names the function that knows the overrides. Until then, each rule has the severity of its table.
void take_severities_from(Severity (*source)(Rule));

Severity reported_severity(Rule rule);

/// Whether the user has lowered it to Chat or below.
bool is_silenced(Rule rule);

} // namespace sipgeo
