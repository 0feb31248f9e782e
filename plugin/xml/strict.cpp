// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/strict.h"

#include "base/glib_ptr.h"
#include "base/limits.h"
#include "base/text.h"
#include "xml/markup.h"

#include <libxml/parser.h>

#include <exception>
#include <map>
#include <stdexcept>

namespace sipgeo::xml {
namespace {

Bytes as_bytes(const xmlChar* text) {
    return text == nullptr ? Bytes() : reinterpret_cast<const char*>(text);
}

/// libxml2 compares each attribute of a tag with every other, so a crowded tag must not reach it.
std::optional<Bytes> crowded_tag(Bytes text) {
    constexpr size_t kShortestCrowd = limits::kXmlAttributes * Bytes(R"( a="")").size();
    for (size_t start = text.find('<'); start != Bytes::npos && text.size() - start >= kShortestCrowd;) {
        const size_t next = text.find('<', start + 1);
        const Bytes stretch = text.substr(start, next - start);
        start = next;
        if (stretch.size() < kShortestCrowd || contains("!?/", stretch[1]))
            continue;
        StartTag tag(stretch);
        for (size_t count = 0; tag.next_attribute();)
            if (++count > limits::kXmlAttributes)
                return stretch;
    }
    return std::nullopt;
}

void free_context(xmlParserCtxt* context) {
    xmlFreeDoc(context->myDoc);
    xmlFreeParserCtxt(context);
}

using Context = Owned<xmlParserCtxt, free_context>;

/// Sets no global handler or option, since Wireshark uses libxml2 too.
class Parser {
public:
    Parser(Bytes text, Tree& tree) : text_(text), tree_(tree) {}

    std::optional<Finding> run() {
        // Only the push parser stops by itself at the first fault. Making one costs a sixth of a parse,
        // so it is used again, unless it has met a fault or has come to hold many names.
        constexpr size_t kMostNameBytes = 8192;
        static Context spare;
        static xmlSAXHandler handler = make_handler();
        context_ = std::move(spare);
        if (!context_ || xmlCtxtResetPush(context_.get(), nullptr, 0, nullptr, nullptr) != 0)
            context_.reset(xmlCreatePushParserCtxt(&handler, this, nullptr, 0, nullptr));
        if (!context_)
            throw std::bad_alloc();
        context_->userData = this;
        if (xmlCtxtUseOptions(context_.get(), XML_PARSE_NONET | XML_PARSE_IGNORE_ENC) != 0)
            throw std::runtime_error("libxml2 refuses the parser's options");
        const int status = xmlParseChunk(context_.get(), text_.data(), static_cast<int>(text_.size()), 1);
        if (failure_)
            std::rethrow_exception(failure_);
        // Not every failure is reported to the handler.
        if (!fault_ && status != XML_ERR_OK)
            return Finding{Rule::XmlMalformed, text_, concat("libxml2 gave up with error ", status)};
        if (!fault_)
            tree_.finish();
        if (!fault_ && tree_.top().children.empty())
            return Finding{Rule::XmlMalformed, text_, "The body has no XML element"};
        if (!fault_ && text_.size() < kMostNameBytes && xmlDictGetUsage(context_->dict) < kMostNameBytes)
            spare = std::move(context_);
        return fault_;
    }

private:
    /// No C++ exception may cross libxml2's frames.
    template <class Work>
    static void guarded(void* self, Work work) noexcept {
        auto& parser = *static_cast<Parser*>(self);
        if (parser.fault_ || parser.failure_)
            return;
        try {
            work(parser);
        } catch (...) {
            parser.failure_ = std::current_exception();
        }
    }

    static xmlSAXHandler make_handler() {
        xmlSAXHandler handler{};
        handler.initialized = XML_SAX2_MAGIC;
        handler.startElementNs = [](void* self, const xmlChar* name, const xmlChar* prefix,
                                    const xmlChar* uri, int declarations, const xmlChar**, int, int,
                                    const xmlChar**) {
            guarded(self, [&](Parser& parser) {
                parser.on_start(as_bytes(prefix), as_bytes(name), uri, static_cast<size_t>(declarations));
            });
        };
        handler.endElementNs = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
            guarded(self, [](Parser& parser) { parser.on_end(); });
        };
        handler.characters = [](void* self, const xmlChar* text, int size) {
            const Bytes more(reinterpret_cast<const char*>(text), static_cast<size_t>(size));
            guarded(self, [more](Parser& parser) { parser.tree_.add_text(more); });
        };
        handler.cdataBlock = handler.characters;
        handler.ignorableWhitespace = handler.characters;
        handler.internalSubset = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
            guarded(self, [](Parser& parser) { parser.stop({Rule::XmlDoctype, parser.last_tag(), {}}); });
        };
        // The error is const from libxml2 2.12 on.
        handler.serror = [](void* self, auto* error) {
            guarded(self, [error](Parser& parser) { parser.on_error(*error); });
        };
        return handler;
    }

    [[nodiscard]] size_t offset() const {
        return std::min(context_->input->consumed +
                            static_cast<size_t>(context_->input->cur - context_->input->base),
                        text_.size());
    }

    /// The tag that the parser stands in or has just left.
    [[nodiscard]] Bytes last_tag() const {
        const size_t start = text_.substr(0, offset()).rfind('<');
        const size_t end = text_.find('>', std::max<size_t>(offset(), 1) - 1);
        return text_.substr(0, end == Bytes::npos ? end : end + 1).substr(start == Bytes::npos ? 0 : start);
    }

    [[nodiscard]] Bytes tag_ending_with(Bytes tail) const {
        return through(text_.substr(before(text_, tail).rfind('<')), tail);
    }

    void stop(Finding fault) {
        fault_ = std::move(fault);
        xmlStopParser(context_.get());
    }

    void on_start(Bytes prefix, Bytes name, const xmlChar* uri, size_t declarations) {
        // The parser stands on the tag's final "/>" or ">". If not, its next step is to report that.
        const Bytes rest = text_.substr(offset());
        const Bytes tail = rest.substr(0, rest.starts_with('/') ? 2 : 1);
        if (!tail.ends_with('>'))
            return;
        const Bytes tag = tag_ending_with(tail);
        const size_t declared = declared_.at(tree_.depth()) + declarations;
        if (tree_.depth() == limits::kXmlDepth)
            return stop(too_deep(tag));
        if (declared > limits::kXmlAttributes)
            return stop({Rule::XmlLimitExceeded, tag,
                         concat("More than ", limits::kXmlAttributes,
                                " namespaces in scope; the XML is read unchecked")});

        declared_.at(tree_.depth() + 1) = declared;

        // libxml2 interns URIs, so the pointer identifies one.
        const Namespace*& ns = namespaces_[uri];
        if (ns == nullptr)
            ns = tree_.add_namespace(as_bytes(uri));
        tree_.open(tag, tag.substr(prefix.empty() ? 1 : prefix.size() + 2, name.size()), ns);
    }

    void on_end() {
        const Bytes start_tag = tree_.current().start_tag;
        tree_.close(start_tag.ends_with("/>") ? start_tag.substr(start_tag.size())
                                              : tag_ending_with(text_.substr(offset() - 1, 1)),
                    End::Closed);
    }

    void on_error(const xmlError& error) {
        // An undeclared prefix is not fatal, and Reader reports it where it matters.
        if (error.level != XML_ERR_FATAL)
            return;
        const size_t at = std::min(offset(), text_.size() - 1);
        // Which of the two it is depends on libxml2's version.
        const bool ended = error.code == XML_ERR_DOCUMENT_END || error.code == XML_ERR_TAG_NOT_FINISHED;
        if (ended && tree_.depth() > 0) {
            fault_ = {Rule::XmlMalformed, text_.substr(at),
                      concat("The XML ends inside ", quote(tree_.current().name))};
            return;
        }
        const bool in_tag = text_.find('>', text_.rfind('<', at)) + 1 >= at && text_[at] != '<';
        const Bytes culprit =
            in_tag || error.code == XML_ERR_TAG_NAME_MISMATCH ? last_tag() : text_.substr(at, 1);
        fault_ = {Rule::XmlMalformed, culprit,
                  concat("XML line ", error.line,
                         " is not well formed: ", collapse(error.message == nullptr ? "" : error.message))};
    }

    Bytes text_;
    Tree& tree_;
    Context context_;
    std::map<const xmlChar*, const Namespace*> namespaces_;
    /// How many namespaces are in scope at each depth.
    std::array<size_t, limits::kXmlDepth + 1> declared_{};
    std::optional<Finding> fault_;
    std::exception_ptr failure_;
};

} // namespace

Finding too_deep(Bytes tag) {
    return {Rule::XmlLimitExceeded, tag,
            concat("XML depth is more than ", limits::kXmlDepth, "; deeper elements are not read")};
}

std::optional<Finding> parse_strictly(Bytes text, Tree& tree) {
    if (!text.starts_with('<'))
        return Finding{Rule::XmlMalformed, until(text, "<"),
                       concat("The XML starts with ", quote(text), ", not with a tag")};
    // A NUL would also make libxml2 guess at an encoding, and count its offsets in that.
    if (const size_t nul = text.find('\0'); nul != Bytes::npos)
        return Finding{Rule::XmlMalformed, text.substr(nul, 1), "The XML holds a NUL byte"};
    if (const std::optional<Bytes> tag = crowded_tag(text))
        return Finding{
            Rule::XmlLimitExceeded, *tag,
            concat("More than ", limits::kXmlAttributes, " attributes in a tag; the XML is read unchecked")};
    return Parser(text, tree).run();
}

} // namespace sipgeo::xml
