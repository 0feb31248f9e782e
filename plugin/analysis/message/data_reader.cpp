// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/data_reader.h"

#include "base/uri.h"
#include "mime/params.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

void add_block(DataBlock block, std::vector<DataBlock>& blocks, Findings& findings) {
    // Some clients send identifiers under such a purpose.
    if (block.uri && istarts_with(block.uri->value, "urn:"))
        return;
    if (blocks.size() == limits::kLocationValues)
        return findings.add_once(Rule::LimitExceeded, block.bytes,
                                 concat("More than ", limits::kLocationValues,
                                        " blocks of additional data; the rest are not read"));
    const auto is_same = [&](const DataBlock& other) {
        return other.uri && other.uri->value == block.uri->value &&
               iequals(other.type.value, block.type.value);
    };
    if (block.uri && std::ranges::any_of(blocks, is_same))
        return;
    if (block.uri && iequals(scheme_of(block.uri->value), "http"))
        findings.add(Rule::DataForm, block.uri->bytes,
                     concat("The block ", quote(block.type.value), " is referred to by http, and not https"));
    blocks.push_back(std::move(block));
}

std::string media_type_of(const DataBlock& block) {
    return concat("application/EmergencyCallData.", block.type.value, block.is_msd() ? "" : "+xml");
}

/// A multipart that is signed has the Content-ID of the block in it (RFC 7852 §6.1).
size_t part_within(const mime::Body& mime, size_t named, const DataBlock& block) {
    const std::string wanted = media_type_of(block);
    for (size_t index = named; index < mime.parts[named].end; ++index)
        if (iequals(mime.parts[index].type, wanted))
            return index;
    return named;
}

/// A response, or an INFO of a package that both sides agreed on, cannot meet a receiver that knows no
/// blocks.
void check_disposition(const sip::Message& message, const mime::Part& part, Findings& findings) {
    const Bytes disposition = part.headers.value(header::kContentDisposition);
    if (message.is_request() && message.method != "INFO" &&
        !iequals(mime::Parameterised(disposition).value("handling"), "optional"))
        findings.add_once(
            Rule::DataForm, disposition.empty() ? part.headers.value(header::kContentId) : disposition,
            "A block's part lacks handling=optional, so a receiver that does not know it may answer 415");
}

void report_unreachable(const DataBlock& block, Findings& findings) {
    const Text& uri = *block.uri;
    findings.add(Rule::DataUnreachable, uri.bytes,
                 concat("The block ", quote(block.type.value), " is missing: ", quote(uri.value),
                        " matches no Content-ID"));
    if (block.is_msd())
        findings.add(Rule::MsdUnreachable, uri.bytes,
                     "The eCall data set is named, but is not in the message");
}

void resolve_block(const SipParts& parts, DataBlock& block, Findings& findings) {
    const Text& uri = *block.uri;
    const std::optional<mime::ContentIds::Match> match = parts.ids.find(uri.value);
    if (parts.incomplete && !(match && match->exact))
        return;
    if (!match)
        return report_unreachable(block, findings);
    const mime::Part& named = parts.mime.parts[match->part];
    if (!match->exact)
        findings.add(Rule::DataForm, uri.bytes,
                     concat(quote(uri.value), " only resembles the Content-ID ",
                            quote(named.headers.value(header::kContentId))));
    const size_t index = part_within(parts.mime, match->part, block);
    const mime::Part& part = parts.mime.parts[index];
    if (parts.incomplete && holds_other_parts(part))
        return;
    attach_block(block, part, parts.reader.other_at(index, block_format(block.type.value)), findings);
    if (block.body != nullptr && index == match->part)
        check_disposition(parts.message, part, findings);
}

} // namespace

std::vector<DataBlock> blocks_in_call_info(const sip::Message& message, Findings& findings) {
    std::vector<DataBlock> blocks;
    for (const Bytes item : message.headers.items(header::kCallInfo)) {
        const mime::Parameterised value(item);
        const Bytes type = calldata::type_in(value.value("purpose"));
        const Bytes uri = sip::uri_of(value.head);
        if (!type.empty() && !uri.empty())
            add_block(
                {DataBlock::Origin::CallInfo, item, {std::string(type), type}, Text{std::string(uri), uri}},
                blocks, findings);
    }
    return blocks;
}

void add_provided_blocks(const Bodies& bodies, std::vector<DataBlock>& blocks, Findings& findings) {
    for (const Body& body : bodies.locations) {
        if (!body.document)
            continue;
        for (const calldata::Provided& entry : body.document->provided)
            add_block({DataBlock::Origin::ProvidedBy, entry.bytes, entry.type, entry.uri, nullptr,
                       entry.value ? &*entry.value : nullptr},
                      blocks, findings);
    }
}

const formats::Format* block_format(Bytes type) {
    return formats::other_format(iequals(type, kMsdBlock) ? formats::kMsdType : formats::kBlockType);
}

void attach_block(DataBlock& block, const mime::Part& part, const Body* body, Findings& findings) {
    block.body = body;
    block.content = body != nullptr ? body->as<calldata::Block>() : nullptr;
    const calldata::Block* content = block.content;
    const Bytes type = block.type.value;
    const Bytes label = part.headers.value(header::kContentType);
    const bool has_other_root = content != nullptr && !content->root.empty() &&
                                !iequals(content->type, type) &&
                                (calldata::has_known_root(type) || !content->type.empty());
    // A client that asked for one block does not choose by the label, and web servers give these.
    const bool tolerated = block.origin == DataBlock::Origin::Http && !block.is_msd() &&
                           is_any_of(part.type, {"text/xml", "application/xml"});
    if (has_other_root)
        findings.add(Rule::DataMismatch, content->root,
                     concat("The block ", quote(type), " has the root ", quote(content->root)));
    else if (!tolerated && !iequals(part.type, media_type_of(block)))
        findings.add(Rule::DataMismatch, label.empty() ? block.bytes : label,
                     concat("The block is labelled ", quote(until(label, ";")), ", and not ",
                            printable(media_type_of(block))));
}

void resolve_blocks(const SipParts& parts, std::vector<DataBlock>& blocks, Findings& findings) {
    for (DataBlock& block : blocks)
        if (block.uri && !block.is_reference())
            resolve_block(parts, block, findings);
}

} // namespace sipgeo
