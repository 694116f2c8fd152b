#version 100
// Static level geometry with baked light and linear fog.
precision highp float;

uniform mat4 u_modelViewProjection;
uniform vec4 u_lightmapRect; // xy: scale, zw: offset
uniform vec2 u_fogRamp; // x: scale, y: bias

attribute vec3 a_position;
attribute vec2 a_uv;
attribute vec2 a_lightmapUv;
attribute mediump vec3 a_paint;

varying highp vec2 v_uv;
varying highp vec2 v_lightmapUv;
varying mediump vec3 v_paint;
varying mediump float v_fog;

void main() {
    vec4 clip = u_modelViewProjection * vec4(a_position, 1.0);
    gl_Position = clip;

    v_uv = a_uv;
    v_lightmapUv = a_lightmapUv * u_lightmapRect.xy + u_lightmapRect.zw;
    v_paint = a_paint;
    v_fog = clamp(clip.w * u_fogRamp.x + u_fogRamp.y, 0.0, 1.0);
}
