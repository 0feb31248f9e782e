// SPDX-License-Identifier: GPL-2.0-or-later
#include "catalogue/severities.h"

namespace sipgeo {
namespace {

Severity (*severity_source)(Rule) = nullptr;

} // namespace

void take_severities_from(Severity (*source)(Rule)) {
    severity_source = source;
}

Severity reported_severity(Rule rule) {
    return severity_source != nullptr ? severity_source(rule) : info(rule).severity;
}

bool is_silenced(Rule rule) {
    const Severity severity = reported_severity(rule);
    return severity <= Severity::Chat && severity < info(rule).severity;
}

} // namespace sipgeo
