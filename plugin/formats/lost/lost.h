// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/source.h"
#include "location/place.h"

/// LoST: which service covers a location (RFC 5222). Every value knows the bytes that it came from.
namespace sipgeo::lost {

enum class Kind : uint8_t {
    /// The body is not LoST, or too little of it was captured to tell.
    Unknown,
    FindService,
    OtherQuery,
    FindServiceResponse,
    OtherResponse,
    Errors,
    Redirect,
};

/// A query's location, or a service boundary.
struct Location {
    Bytes bytes;
    std::optional<Text> id;
    std::optional<Text> profile;
    /// A shape that is not sound has no region. A polygon's holes are left out.
    location::Place place;
    /// All that was sent is in `place`, and every shape has its region.
    bool whole = false;
    /// Why some of it gives no place; may be empty.
    std::string problem;
};

struct Mapping {
    Bytes bytes;
    std::optional<Text> service;
    std::vector<Text> uris;
    std::vector<Text> display_names;
    std::optional<Text> source;
    /// As sent; `expires` has it too if it is a time.
    std::optional<Text> expires_text;
    std::optional<Sent<Time>> expires;
    std::vector<Location> boundaries;
};

/// An error or a warning.
struct Exception {
    Bytes bytes;
    /// The element's name, such as notFound.
    Bytes name;
    std::optional<Text> text;
};

/// The names of an address's elements, without their prefixes.
struct Validation {
    std::vector<Text> valid;
    std::vector<Text> invalid;
};

struct Message {
    Kind kind = Kind::Unknown;
    Bytes bytes;
    /// The root element's.
    Bytes name;
    /// What is absent here was not sent, and was not lost to a cut or to broken markup.
    bool complete = false;
    /// The source of each via.
    std::vector<Text> path;

    // Of a query.
    std::vector<Location> locations;
    std::optional<Text> service;
    /// NENA's, which Call-Info has too.
    std::optional<Text> call_id;

    // Of an answer.
    std::vector<Mapping> mappings;
    Validation validation;
    std::vector<Exception> errors;
    std::vector<Exception> warnings;
    std::optional<Text> location_used;
    /// Of errors or a redirect.
    std::optional<Text> source;
    std::optional<Text> redirect_target;
    std::optional<Text> redirect_text;

    [[nodiscard]] bool is_query() const { return kind == Kind::FindService || kind == Kind::OtherQuery; }
    [[nodiscard]] bool is_answer() const { return kind != Kind::Unknown && !is_query(); }
};

bool is_root(const xml::Element& root);

/// Takes any root. One that has the name of a LoST message is read as that, whatever its namespace.
Message read(const formats::Source& source);

} // namespace sipgeo::lost
