// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/routes.h"

#include "wireshark/stock_fields.h"

#include <algorithm>

namespace sipgeo::wireshark {
namespace {

/// Null for other items, such as a protocol's notes on reassembly, which are at the top level too.
field_info* protocol_of(const proto_node* node) {
    field_info* item = PNODE_FINFO(node);
    return item != nullptr && item->hfinfo->type == FT_PROTOCOL ? item : nullptr;
}

class RouteFinder {
public:
    RouteFinder(const packet_info* pinfo, const Settings& settings)
        : settings_(settings), layers_(layers_of(pinfo)) {}

    std::vector<RoutedItem> run(proto_tree* tree) && {
        size_t nested = stock_items(tree, Stock::Sip).size() + stock_items(tree, Stock::Http).size() +
                        stock_items(tree, Stock::Http2).size();
        walk(tree, false, nested);
        // Most frames have no nested message, and their trees need not be searched.
        if (nested != 0) {
            headers_ = {};
            outer_.clear();
            found_.clear();
            last_ = nullptr;
            walk(tree, true, nested);
        }
        return std::move(found_);
    }

private:
    void walk(proto_tree* tree, bool deep, size_t& unseen) {
        for (proto_node* node = tree->first_child; node != nullptr; node = node->next) {
            const field_info* item = protocol_of(node);
            const Role role = item != nullptr ? role_of(item->hfinfo->id) : Role::Neutral;
            unseen -= is_message(role) ? 1 : 0;
            if (item != nullptr)
                visit(node, role);
            if (deep)
                search(node, is_message(role));
        }
    }

    void visit(proto_node* node, Role role) {
        field_info* item = PNODE_FINFO(node);
        if (last_ != nullptr && last_role_ == Role::Http && role != Role::Unknown &&
            item->ds_tvb == last_->ds_tvb && item->start == last_->start)
            enter_connect_tunnel(role);
        if (role == Role::Ip || is_message(role))
            leave_packets_before(item);
        if (role == Role::Ip)
            enter_packet(item);
        else if (is_message(role))
            add_message(node, role, headers_.own);
        else if (last_ == nullptr || resumes(item, role))
            pass_header(node, role);
    }

    /// The HTTP item was that of a tunnel, in which the proxy speaks for somebody else.
    void enter_connect_tunnel(Role content) {
        headers_.own = false;
        // Plain HTTP in there has no item of its own, as a rule.
        if (PNODE_FINFO(found_.back().node) == last_ && content == Role::Http)
            found_.pop_back();
        else if (PNODE_FINFO(found_.back().node) == last_)
            found_.back().route = headers_.route(false, settings_);
        last_ = nullptr;
    }

    /// After a message come the items of its body, unless its carrier goes on to another message.
    bool resumes(field_info* item, Role role) {
        if ((role != Role::WebSocket && (role != headers_.recorder || role == Role::Unknown)) ||
            may_be_in_body(item))
            return false;
        last_ = nullptr;
        return true;
    }

    /// Where a body holds a packet, only the place of its bytes shows that an item is not from there.
    bool may_be_in_body(field_info* item) const {
        return layers_.packet_after_message && buffer_of(item) != buffer_of(last_) && !lies_apart(item);
    }

    bool lies_apart(const field_info* item) const {
        const field_info* carrier = headers_.own ? headers_.transport : headers_.container;
        if (carrier == nullptr || item->ds_tvb != carrier->ds_tvb || lies_in(item, last_))
            return false;
        // The items of a container's messages are not in the order of their bytes.
        return headers_.own || std::ranges::none_of(found_, [&](const RoutedItem& found) {
                   return is_message(found.role) && lies_in(item, PNODE_FINFO(found.node));
               });
    }

    /// In an aggregated frame, one packet starts where another has ended.
    void leave_packets_before(const field_info* item) {
        while (headers_.ip != nullptr && lies_after(item, headers_.ip)) {
            headers_ = outer_.empty() ? link_ : outer_.back();
            if (!outer_.empty())
                outer_.pop_back();
            last_ = nullptr;
        }
    }

    void enter_packet(field_info* item) {
        if (last_ != nullptr) {
            layers_.packet_after_message = true;
            return;
        }
        if (headers_.ip != nullptr)
            outer_.push_back(headers_);
        else
            link_ = headers_;
        headers_ = headers_.inner_packet(item, settings_);
    }

    void pass_header(proto_node* node, Role role) {
        headers_.pass(PNODE_FINFO(node), role, settings_);
        if (role == Role::Tcp)
            found_.push_back({role, node, headers_.route(headers_.own, settings_)});
    }

    void search(proto_node* parent, bool in_message) {
        for (proto_node* node = parent->first_child; node != nullptr; node = node->next) {
            const field_info* item = protocol_of(node);
            const Role role = item != nullptr ? role_of(item->hfinfo->id) : Role::Neutral;
            if (is_message(role) && in_message)
                add_quoted(node, role);
            else if (is_message(role))
                add_message(node, role, false);
            search(node, in_message || is_message(role));
        }
    }

    /// The top level also has the items of an HTTP body, and whatever UDP carries, however deep that lies.
    void add_message(proto_node* node, Role role, bool own) {
        field_info* item = PNODE_FINFO(node);
        const bool same_carrier = (role == Role::Sip) == (last_role_ == Role::Sip);
        if (headers_.in_icmp_error || (!own && layers_.quotes_message) ||
            (last_ != nullptr && (same_carrier ? may_be_in_body(item) : !lies_apart(item)))) {
            add_quoted(node, role);
            return;
        }
        const bool wrapped = role == Role::Sip ? layers_.sip_is_wrapped : layers_.http_is_wrapped;
        found_.push_back({role, node,
                          !own && layers_.all_bare ? headers_.route_in_container(item, settings_)
                                                   : headers_.route(own && !wrapped, settings_)});
        last_ = item;
        last_role_ = role;
    }

    void add_quoted(proto_node* node, Role role) {
        found_.push_back({role, node, headers_.quoted_route(PNODE_FINFO(node), layers_.quotes_message)});
    }

    const Settings& settings_;
    Layers layers_;
    HeaderStack headers_;
    /// What came before the first IP header. It is kept apart so that most frames allocate nothing.
    HeaderStack link_;
    /// Those of the tunnels around the current packet.
    std::vector<HeaderStack> outer_;
    /// The latest message that the current packet carried itself.
    field_info* last_ = nullptr;
    Role last_role_ = Role::Unknown;
    /// As a rule a message, and TCP's header before it.
    std::vector<RoutedItem> found_ = reserved<RoutedItem>(2);
};

} // namespace

std::vector<RoutedItem> routed_items(const packet_info* pinfo, proto_tree* tree, const Settings& settings) {
    return RouteFinder(pinfo, settings).run(tree);
}

} // namespace sipgeo::wireshark
