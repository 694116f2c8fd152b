#version 450
// Three ground layers, tiled inside one padded atlas and blended by a splat map.

layout(set = 1, binding = 0) uniform sampler2D splatMap;
layout(set = 1, binding = 1) uniform sampler2D layerAtlas;
layout(set = 1, binding = 2) uniform Terrain {
    vec4 layerRects[3]; // xy: size, zw: corner
    vec3 sunDirection;
    float tiling;
    vec3 sunColor;
    vec3 ambient;
    vec3 fogColor;
} terrain;

layout(location = 0) in vec2 inUv;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in float inFog;

layout(location = 0) out vec4 outColor;

// The gradients come from the unwrapped coordinate, or each tile would show a seam.
vec3 sampleLayer(vec4 rect, vec2 uv) {
    vec2 wrapped = fract(uv) * rect.xy + rect.zw;
    return textureGrad(layerAtlas, wrapped, dFdx(uv) * rect.xy, dFdy(uv) * rect.xy).rgb;
}

void main() {
    vec3 weights = texture(splatMap, inUv).rgb;
    vec3 albedo = vec3(0.0);
    for (int i = 0; i < 3; ++i) {
        albedo += sampleLayer(terrain.layerRects[i], inUv * terrain.tiling) * weights[i];
    }

    float sun = max(dot(normalize(inNormal), terrain.sunDirection), 0.0);
    vec3 color = albedo * (terrain.ambient + terrain.sunColor * sun);
    outColor = vec4(mix(color, terrain.fogColor, inFog), 1.0);
}
