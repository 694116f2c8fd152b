#version 100
// Batched 2D sprites, rotated about their pivots.
precision highp float;

uniform vec4 u_worldToClip; // xy: scale, zw: offset
uniform vec2 u_atlasTexel;

attribute vec2 a_pivot;
attribute vec2 a_corner;
attribute vec2 a_rotation; // cosine, sine
attribute vec2 a_texel;
attribute mediump vec4 a_color;
attribute mediump vec2 a_effects; // x: hit flash, y: desaturation

varying highp vec2 v_uv;
varying mediump vec4 v_color;
varying mediump vec2 v_effects;

void main() {
    vec2 world = a_pivot + a_corner.x * a_rotation + a_corner.y * vec2(-a_rotation.y, a_rotation.x);
    gl_Position = vec4(world * u_worldToClip.xy + u_worldToClip.zw, 0.0, 1.0);

    v_uv = a_texel * u_atlasTexel;
    v_color = vec4(a_color.rgb * a_color.a, a_color.a);
    v_effects = a_effects;
}
