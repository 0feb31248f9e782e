// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef _WIN32
#include "report/platform.h"

#include "report/precious.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>

namespace sipgeo::report::platform {
namespace {

using Way = Destination::Way;

Destination refused(const char* cause) {
    return {.cause = cause};
}

/// The file is replaced and a link to it stays, even one whose file does not exist yet.
Destination file_behind(std::filesystem::path path) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    for (int links = 0; std::filesystem::is_symlink(path, error); ++links) {
        if (links == kMostLinks)
            return refused(g_strerror(ELOOP));
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    const std::filesystem::path whole =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return {.way = Way::File, .path = (error ? path : whole).string()};
}

bool is_open_as(int descriptor, const GStatBuf& file) {
    struct stat held {};
    return fstat(descriptor, &held) == 0 && held.st_dev == file.st_dev && held.st_ino == file.st_ino;
}

/// A descriptor of this program that has the file open: for reading, or else for writing alone.
/// A plugin is not told the name of tshark's input, and a file has many names anyway.
std::optional<int> find_descriptor(const GStatBuf& file, bool reading) {
    constexpr int kDescriptors = 1024;
    for (int descriptor = 0; descriptor < kDescriptors; ++descriptor)
        if (is_open_as(descriptor, file) && ((fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_WRONLY) == reading)
            return descriptor;
    return std::nullopt;
}

} // namespace

Destination destination_of(const std::string& path) {
    GStatBuf file{};
    if (g_stat(path.c_str(), &file) != 0)
        return errno == ENOENT ? file_behind(path) : refused(g_strerror(errno));
    if (S_ISDIR(file.st_mode))
        return refused(g_strerror(EISDIR));
    if (S_ISBLK(file.st_mode))
        return refused("It is a disk");
    for (const int standard : {STDOUT_FILENO, STDERR_FILENO})
        if (is_open_as(standard, file))
            return {.way = Way::Descriptor, .descriptor = standard};
    if (S_ISCHR(file.st_mode))
        return {.way = Way::Device};
    if (find_descriptor(file, true))
        return refused("It is being read, as the capture or as another input");
    if (!S_ISREG(file.st_mode))
        return {.way = Way::Device};
    if (const char* cause = precious_content(path))
        return refused(cause);
    if (const std::optional<int> descriptor = find_descriptor(file, false))
        return {.way = Way::Descriptor, .descriptor = *descriptor};
    // A rename asks only the folder's permission, and access() lets root write anything.
    if ((file.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 ||
        faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0)
        return refused("It is read-only");
    return file_behind(path);
}

bool is_same_path(const std::string& one, const std::string& other) {
    return one == other;
}

int duplicate(int descriptor) {
    return dup(descriptor);
}

FILE* open_binary(int descriptor) {
    return fdopen(descriptor, "wb");
}

} // namespace sipgeo::report::platform
#endif
