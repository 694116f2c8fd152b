#version 300 es
// Soft particles: they fade out where they come close to the scene behind them.
precision mediump float;

uniform mediump sampler2D u_flipbook;
uniform highp sampler2D u_sceneDepth;
uniform highp vec2 u_depthToInverseView; // x: scale, y: bias
uniform highp float u_inverseFadeDistance;
uniform float u_occlusion; // 0 is additive, 1 is alpha-blended

in highp vec2 v_uv;
in highp float v_viewDepth;
in mediump vec4 v_color;

layout(location = 0) out vec4 o_color;

highp float sceneViewDepth() {
    highp float stored = texelFetch(u_sceneDepth, ivec2(gl_FragCoord.xy), 0).r;
    return 1.0 / (stored * u_depthToInverseView.x + u_depthToInverseView.y);
}

void main() {
    float fade = clamp((sceneViewDepth() - v_viewDepth) * u_inverseFadeDistance, 0.0, 1.0);
    vec4 color = texture(u_flipbook, v_uv) * v_color;
    float alpha = color.a * fade;
    o_color = vec4(color.rgb, u_occlusion) * alpha;
}
