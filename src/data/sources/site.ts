/** What `serve` and `publish` tell the page about its deployment, in a meta tag that costs no request. */
export interface Site {
  /** The address of a mirror folder, relative to the page. Publishers are then never contacted. */
  mirror?: string;
  /** The source to open on. */
  source?: string;
  opensOnPlace?: boolean;
  /** A dataset built into the site. */
  data?: { url: string; title: string };
}

export const SITE_META = 'curvecast-site';

/** The source id of a site's built-in dataset. */
export const PUBLISHED_ID = 'published';
