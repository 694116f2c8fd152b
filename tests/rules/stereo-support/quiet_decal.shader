Shader "Decal" { SubShader { Pass {
    CGPROGRAM
    #pragma vertex vert
    #pragma fragment frag
    #include "UnityCG.cginc"
    struct Corner { float4 vertex : POSITION; UNITY_VERTEX_INPUT_INSTANCE_ID };
    struct Pixel { float4 pos : SV_POSITION; UNITY_VERTEX_OUTPUT_STEREO };
    Pixel vert(Corner v) {
        Pixel o;
        UNITY_SETUP_INSTANCE_ID(v);
        UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(o);
        o.pos = UnityObjectToClipPos(v.vertex);
        return o;
    }
    half4 frag() : SV_Target { return 1; }
    ENDCG
} } }
