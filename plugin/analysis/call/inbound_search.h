// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/waiting_requests.h"

/// The searches for the request that a B2BUA made `record` from, from the surest clue to the weakest.
namespace sipgeo {

struct Search {
    const sip::Message& request;
    const Record& record;
    const Hosts& hosts;
    WaitingRequests& waiting;
};

EarlierHop inbound_by_identifier(const Search& search);
/// For a request inside a known dialog.
EarlierHop inbound_by_dialog(const Search& search);
EarlierHop inbound_by_content(const Search& search, bool may_go_by_caller);

} // namespace sipgeo
