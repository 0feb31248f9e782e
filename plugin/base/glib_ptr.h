// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <glib.h>

#include <memory>

namespace sipgeo {

/// Owns a C object that `Free` releases.
template <auto Free>
struct Releaser {
    template <class T>
    void operator()(T* object) const {
        Free(object);
    }
};

template <class T, auto Free = g_free>
using Owned = std::unique_ptr<T, Releaser<Free>>;

} // namespace sipgeo
