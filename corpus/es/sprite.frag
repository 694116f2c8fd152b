#version 100
// Premultiplied sprites with a hit flash and a greyed-out state.
precision mediump float;

uniform lowp sampler2D u_atlas;
uniform vec3 u_flashColor;

varying highp vec2 v_uv;
varying mediump vec4 v_color;
varying mediump vec2 v_effects; // x: hit flash, y: desaturation

const vec3 LUMA = vec3(0.2126, 0.7152, 0.0722);

vec3 desaturate(vec3 color, float amount) {
    return mix(color, vec3(dot(color, LUMA)), amount);
}

void main() {
    vec4 color = texture2D(u_atlas, v_uv) * v_color;
    color.rgb = desaturate(color.rgb, v_effects.y);

    // Scaled by alpha, so that the flash keeps the sprite's silhouette.
    color.rgb = mix(color.rgb, u_flashColor * color.a, v_effects.x);
    gl_FragColor = color;
}
