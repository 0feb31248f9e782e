// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/element.h"

/// Reading by name, with no findings on namespaces: those of xml::Reader would count against a location.
namespace sipgeo::formats {

/// Without those of somebody's extension, unless the parent is of the same.
std::vector<const xml::Element*> children_called(const xml::Element& parent, Bytes name);
const xml::Element* child_called(const xml::Element& parent, Bytes name);

// These give nothing for what is absent, empty or may lack its end.
std::optional<Text> attribute_of(const xml::Element& element, Bytes name);
std::optional<Text> text_of(const xml::Element* element);
/// The text of each child called `name`.
std::vector<Text> texts_of(const xml::Element& parent, Bytes name);
/// The items of an xs:list.
std::vector<Text> words_of(const xml::Element* element);
/// An xs:boolean.
std::optional<Sent<bool>> flag_of(const xml::Element& element, Bytes name);

/// For a finding: `"findService" has no namespace; it belongs in ...`.
std::string describe_namespace(const xml::Element& element, const xml::Ns& right);

} // namespace sipgeo::formats
