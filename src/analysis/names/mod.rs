//! Guesses from the names of variables. They hold a finding back, or make a warning that says it is a guess.

mod words;

use crate::ir::{Kind, Variable};
use words::Role::{self, *};
use words::Roles;

fn roles(variable: &Variable) -> Roles {
    Roles::of_name(variable.member_name())
}

/// Whether the name has a word of one of the `wanted` roles, and of none of the `excluded`.
fn is_named(variable: &Variable, wanted: &[Role], excluded: &[Role]) -> bool {
    let roles = roles(variable);
    roles.has_any(wanted) && !roles.has_any(excluded)
}

fn has_both(variable: &Variable, one: Role, other: Role) -> bool {
    let roles = roles(variable);
    roles.has(one) && roles.has(other)
}

/// A quantity whose range or resolution is usually beyond 16 bits.
pub fn suggests_full_precision(variable: &Variable) -> bool {
    let wide = [Position, World, Depth, Coordinate, Distance, Viewer, Time, Clip, Screen, Motion, Matrix];
    is_named(variable, &wide, &[Normal, Color])
}

/// A vector between two points, which has the scale of the scene until it is normalised.
pub fn suggests_scene_vector(variable: &Variable) -> bool {
    is_named(variable, &[Light, Vector, Direction, Ray], &[])
}

pub fn suggests_data_texture(variable: &Variable) -> bool {
    suggests_full_precision(variable) || is_named(variable, &[Shadow, Height, Data], &[])
}

pub fn suggests_clock(variable: &Variable) -> bool {
    let is_short = is_named(variable, &[Delta, Step, Span, Normal, Scale, Factor], &[]);
    (is_named(variable, &[Time], &[]) || suggests_frame_count(variable)) && !is_short
}

pub fn suggests_frame_count(variable: &Variable) -> bool {
    has_both(variable, Frame, Count) || variable.member_name() == "iFrame"
}

/// The time from one step of a simulation to the next.
pub fn suggests_time_step(variable: &Variable) -> bool {
    variable.scalars == 1 && (is_named(variable, &[Delta], &[]) || has_both(variable, Time, Step))
}

fn is_size_in_pixels(variable: &Variable) -> bool {
    is_named(variable, &[Size, Width, Height, Resolution], &[Inverse, Texel, Pixel, Step, Offset, Factor])
}

/// The width or height of the target, in pixels.
pub fn suggests_screen_size(variable: &Variable) -> bool {
    is_size_in_pixels(variable) && is_named(variable, &[Screen, Resolution], &[])
}

pub fn suggests_texture_size(variable: &Variable) -> bool {
    // The width of a line would be a float.
    let counts_texels = || variable.ty.kind == Kind::Int && is_named(variable, &[Width, Height], &[]);
    is_size_in_pixels(variable) && (is_named(variable, &[Texture, Image], &[]) || counts_texels())
}

/// The two sides of something, in units that the name leaves open.
pub fn suggests_extent(variable: &Variable) -> bool {
    let is_part_of_texture = || is_named(variable, &[Coordinate, Region, Tile, Frame], &[]);
    variable.components >= 2
        && (is_size_in_pixels(variable) || is_named(variable, &[Area], &[]))
        && !is_part_of_texture()
}

pub fn suggests_pixels(variable: &Variable) -> bool {
    is_named(variable, &[Pixel], &[]) || has_both(variable, Fragment, Coordinate)
}

pub fn suggests_hdr(variable: &Variable) -> bool {
    is_named(variable, &[Hdr], &[])
}

/// A texture of light, which is HDR in many renderers.
pub fn suggests_radiance(variable: &Variable) -> bool {
    is_named(variable, &[Hdr, Radiance], &[])
}

pub fn suggests_specular_exponent(variable: &Variable) -> bool {
    is_named(variable, &[Shininess], &[]) || has_both(variable, Specular, Exponent)
}

/// A number that may be in pixels, metres or radians.
pub fn suggests_measure(variable: &Variable) -> bool {
    is_named(variable, &[Size, Width, Height, Pixel, Resolution, Measure], &[])
}

/// A number that seldom goes far past 1.
pub fn suggests_bounded(variable: &Variable) -> bool {
    suggests_coordinate(variable) || is_named(variable, &[Color, Tint, Normal, Texel], &[])
}

/// How far along a line or a path something lies, which grows with the line.
pub fn suggests_running_length(variable: &Variable) -> bool {
    let is_so_far = variable.member_name().ends_with("SoFar") || variable.member_name().ends_with("so_far");
    variable.components == 1 && (is_named(variable, &[Distance, Length], &[]) || is_so_far)
}

/// The vector from a surface to the eye or a light, before it is normalised.
pub fn suggests_span(variable: &Variable) -> bool {
    let is_named_so = is_named(variable, &[Viewer], &[]) || has_both(variable, Light, Vector);
    variable.components >= 3 && is_named_so && !is_named(variable, &[Direction, Normal, Toward], &[])
}

pub fn suggests_clip_plane(variable: &Variable) -> bool {
    is_named(variable, &[ClipPlane], &[])
}

/// The distance from one texel to the next.
pub fn suggests_texel_size(variable: &Variable) -> bool {
    let is_inverse_size =
        roles(variable).has(Inverse) && is_named(variable, &[Size, Resolution, ShortResolution, Screen], &[]);
    is_inverse_size || is_named(variable, &[Texel, Pixel], &[])
}

/// A point in the scene or on the screen, in units that can run into the hundreds.
pub fn suggests_point(variable: &Variable) -> bool {
    let is_point =
        roles(variable).has(Position) || Roles::of_last_word(variable.member_name()).has_any(&[World, Viewer]);
    is_point && !is_named(variable, &[Normal, Direction, Color, Coordinate, Texture, Clip, Local, Toward], &[])
}

pub fn suggests_world_space(variable: &Variable) -> bool {
    is_named(variable, &[World], &[])
}

pub fn suggests_view_space(variable: &Variable) -> bool {
    is_named(variable, &[Viewer, ViewSpace], &[])
}

pub fn suggests_projection(variable: &Variable) -> bool {
    is_named(variable, &[Projection, Shadow], &[]) || has_both(variable, Toward, Clip)
}

/// How often a texture repeats. Unity ends such a name in `_ST`.
pub fn suggests_tiling(variable: &Variable) -> bool {
    is_named(variable, &[Tile, Scale, ScaleAndOffset], &[])
}

pub fn suggests_shadow_map(variable: &Variable) -> bool {
    is_named(variable, &[Shadow], &[Mask, Color, Lookup])
}

/// A texture that is mapped onto a mesh.
pub fn suggests_material(variable: &Variable) -> bool {
    is_named(variable, &[Material], &[]) || has_both(variable, Base, Color)
}

/// A render target or a look-up table.
pub fn suggests_single_level(variable: &Variable) -> bool {
    is_named(variable, &[Target, Shadow, Depth, Lookup, Viewer, Screen, Frame], &[])
}

/// A texture that holds points or transforms, which takes 32-bit channels.
pub fn suggests_geometry_texture(variable: &Variable) -> bool {
    is_named(variable, &[Position, Skin, Matrix], &[])
}

pub fn suggests_depth(variable: &Variable) -> bool {
    is_named(variable, &[Depth], &[Field, Color, Lookup])
}

pub fn suggests_direction(variable: &Variable) -> bool {
    is_named(variable, &[Normal, Direction], &[])
}

pub fn suggests_position(variable: &Variable) -> bool {
    is_named(variable, &[Position, World, Viewer], &[])
}

pub fn suggests_coordinate(variable: &Variable) -> bool {
    is_named(variable, &[Coordinate], &[Offset, Step, Texel, Delta])
}
