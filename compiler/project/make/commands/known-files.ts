// The stylesheets and scripts that Pairsmith's own readers can stand in for. They are known by the
// digest of their text and never by name, as pairs keep different programs under one name.

import { digest } from '../../../core/digest.js';

export type KnownFile =
  | 'select by alt'
  | 'default translations'
  | 'list parameters'
  | 'list parameters and tags'
  | 'expand parameters'
  | 'expand parameters, keep alt'
  | 'expand parameters and tags'
  | 'split v'
  | 'split alt'
  | `prefixes${'' | ', doubling r' | ', bilingual'}${'' | ', before 2024'}`;

const KNOWN = new Map<string, KnownFile>([
  // alt.xsl of oc-ca, fr-es, oci and others
  ['ab7c9fec036ac3c70e1df81fa95d65848ba7d4a3', 'select by alt'],
  // translate-to-default-equivalent.xsl
  ['aaf0a6c166203885e266d79939f192f6020ddb9e', 'default translations'],
  // buscaPar.xsl of oc-ca, fr-es and oci
  ['d08b58216114074749a6736da309b8e26a54b0b0', 'list parameters'],
  // The same in older releases, with another name for its namespace
  ['69b91a84ed0e54c98a6d4fc8023af4c269fc9cd8', 'list parameters'],
  // buscaPar.xsl of fra and en-gl
  ['1ff8c67e448dc351619141164a94d0205c48723e', 'list parameters and tags'],
  // principal.xsl of oc-ca and fr-es
  ['9d0dc048b3ad090c58bfc95afe758ea0927ea6c7', 'expand parameters'],
  // principal.xsl of oci
  ['61291c6294fc7ff4edc55584df5d98767a38cac4', 'expand parameters, keep alt'],
  // principal.xsl of fra and en-gl
  ['b4d885a8db08adfb7c4b4d3a9b94de80598b7643', 'expand parameters and tags'],
  // genvdix.py
  ['c9c371af55310f3ad92001b679a74d9145d0d094', 'split v'],
  // genvldix.py
  ['56d1f51bb87faedeb0cd27551f1084ad9e9824e1', 'split v'],
  // genvrdix.py
  ['4d194294d5a5b1d302c7cda1b72d1b95369c67b0', 'split v'],
  // gent1x.py
  ['5a7917b540967ac5fc21f4dbd1d0b53782df0dd1', 'split alt'],
  // gent1x.py, for Python 2
  ['96e256e1ae1477ed6b14f8bfdd8392396dc212ad', 'split alt'],
  // convert-metadix-dix.py of cat
  ['1d07c932fa3089e43122783268c052bb3956a674', 'prefixes'],
  // convert-metadix-dix.py of spa
  ['737e380f7afbfaea1b90f55b7c1fd5811eb768ef', 'prefixes, doubling r'],
  // convert-metadix-dix.py of spa-cat
  ['471fbb86f4c9e260131cdd99307a8115b3024e20', 'prefixes, bilingual'],
  // The same three, as their releases have them
  ['b843c52832ddd721c841a4486f5e91e2a4b8f67b', 'prefixes, before 2024'],
  ['04863e04653d0a921f184869c3a997473cfdd6e8', 'prefixes, doubling r, before 2024'],
  ['ba68ded936be370b7d17dcf2afa49b0e458a06c7', 'prefixes, bilingual, before 2024'],
]);

export function knownAs(text: string | undefined): KnownFile | undefined {
  // Debian's packages name the interpreter in their own way.
  return KNOWN.get(
    digest(text?.replace(/^#!\/usr\/bin\/python3\n/, '#!/usr/bin/env python3\n') ?? ''),
  );
}
