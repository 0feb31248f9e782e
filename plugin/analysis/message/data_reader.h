// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/data_block.h"
#include "analysis/message/part_reader.h"
#include "mime/content_ids.h"
#include "sip/message.h"

/// Finds the blocks of additional data that a message names, and their parts.
namespace sipgeo {

std::vector<DataBlock> blocks_in_call_info(const sip::Message& message, Findings& findings);

/// Adds those that the locations among `bodies` have in provided-by.
void add_provided_blocks(const Bodies& bodies, std::vector<DataBlock>& blocks, Findings& findings);

/// The format that a block of `type` has to be read in.
const formats::Format* block_format(Bytes type);

/// Points `block` at `body`, which may be null, and checks that `part` is what the block's type says.
void attach_block(DataBlock& block, const mime::Part& part, const Body* body, Findings& findings);

/// The MIME of one SIP message, with its locations already read.
struct SipParts {
    const sip::Message& message;
    const mime::Body& mime;
    const mime::ContentIds& ids;
    PartReader& reader;
    /// A part that is not found may be there all the same.
    bool incomplete;
};

/// Finds the part of each block that has a cid.
void resolve_blocks(const SipParts& parts, std::vector<DataBlock>& blocks, Findings& findings);

} // namespace sipgeo
