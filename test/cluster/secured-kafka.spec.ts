import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import kafkajs from 'kafkajs';
import { type Cluster, PREREQUISITES } from '../../bench/system/rig/cluster.js';
import { describeWith } from '../support/outside-servers.js';
import { eventually, temporaryFolder } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';
import { startTokenEndpoint, unsignedToken } from '../support/token-endpoint.js';
import { connectPublisher, publication, startSubscription } from './in-process.js';
import { connectAdmin, kcat, lastOn, produce, readiness, startCluster } from './support.js';

const PASSWORD = 'a-password-of-the-tests';

describeWith({ ...PREREQUISITES, kcat: 'kcat', openssl: 'OpenSSL' })(
  'a broker that wants TLS and SASL',
  () => {
    const folder = temporaryFolder();
    const [cert, key, both] = ['cert.pem', 'key.pem', 'both.pem'].map((name) => join(folder, name));
    let cluster: Cluster;

    const secured = (more: Record<string, string>) => ({
      KAFKA_BROKERS: cluster.outsideBroker,
      KAFKA_TLS_CA_FILE: cert,
      KAFKA_TLS_CERT_FILE: cert,
      KAFKA_TLS_KEY_FILE: key,
      KAFKA_SASL_MECHANISM: 'SCRAM-SHA-512',
      KAFKA_SASL_USERNAME: 'pbc',
      KAFKA_SASL_PASSWORD: PASSWORD,
      ...more,
    });

    const withOAuth = (more: Record<string, string>) => {
      const { KAFKA_SASL_USERNAME, KAFKA_SASL_PASSWORD, ...rest } = secured(more);
      return { ...rest, KAFKA_SASL_MECHANISM: 'oauthbearer', KAFKA_PARTITIONS: '1' };
    };
    const tokenOf = (sub: string, scope: string, seconds = 3_600) =>
      unsignedToken({ sub, scope, exp: Date.now() / 1_000 + seconds });

    function withTokenFile(user: string, scope = 'kafka') {
      const file = join(folder, `${user}.token`);
      writeFileSync(file, `${tokenOf(user, scope)}\n`);
      return withOAuth({ KAFKA_OAUTH_TOKEN_FILE: file, KAFKA_TOPIC_PREFIX: user });
    }

    /** Resolves with a function that gives the user a right on all that has its name as a prefix. */
    async function grantsTo(user: string) {
      const admin = await connectAdmin(cluster.broker);
      const { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } = kafkajs;
      return (right: keyof typeof AclOperationTypes, resource: 'TOPIC' | 'GROUP', name = user) =>
        admin.createAcls({
          acl: [
            {
              principal: `User:${user}`,
              host: '*',
              permissionType: AclPermissionTypes.ALLOW,
              operation: AclOperationTypes[right],
              resourceType: AclResourceTypes[resource],
              resourcePatternType: ResourcePatternTypes.PREFIXED,
              resourceName: name,
            },
          ],
        });
    }

    beforeAll(async () => {
      const subject = ['-subj', '/CN=broker', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const request = [
        'req',
        '-x509',
        '-newkey',
        'rsa:2048',
        '-nodes',
        '-keyout',
        key,
        '-out',
        cert,
        ...subject,
      ];
      execFileSync('openssl', request, { stdio: 'ignore' });
      writeFileSync(both, Buffer.concat([readFileSync(key), readFileSync(cert)]));
      const modules = 'org.apache.kafka.common.security';
      cluster = await startCluster({
        formatArguments: ['--add-scram', `SCRAM-SHA-512=[name=pbc,password=${PASSWORD}]`],
        broker: (properties) => ({
          ...properties,
          'listener.security.protocol.map': 'INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,OUTSIDE:SASL_SSL',
          'ssl.keystore.type': 'PEM',
          'ssl.keystore.location': both,
          'ssl.truststore.type': 'PEM',
          'ssl.truststore.location': cert,
          'listener.name.outside.ssl.client.auth': 'required',
          'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-512,OAUTHBEARER',
          'listener.name.outside.oauthbearer.sasl.jaas.config': `${modules}.oauthbearer.OAuthBearerLoginModule required unsecuredLoginStringClaim_sub="broker" unsecuredValidatorRequiredScope="kafka";`,
          // With this, a session ends when its token does.
          'listener.name.outside.oauthbearer.connections.max.reauth.ms': '3600000',
          'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
          'super.users': 'User:ANONYMOUS;User:pbc',
          'listener.name.outside.plain.sasl.jaas.config': `${modules}.plain.PlainLoginModule required user_pbc="${PASSWORD}";`,
          'listener.name.outside.scram-sha-512.sasl.jaas.config': `${modules}.scram.ScramLoginModule required;`,
        }),
      });
    });

    it('is read with SCRAM and written with PLAIN', async () => {
      const [gateway] = await Promise.all([
        cluster.add('gateway'),
        cluster.add('planner'),
        cluster.add('intake', secured({})),
        cluster.add('dispatch', secured({ KAFKA_SASL_MECHANISM: 'plain' })),
      ]);
      await cluster.ready();
      const plant = await TestPlant.create(gateway.url);
      await produce(cluster.broker, 'pbc.orders', [{ ...placed('A', 1, 2, { cut: 1 }), subject: plant.id }]);
      await eventually(() => plant.order('A'));
      await plant.roll();
      await eventually(async () =>
        expect((await lastOn(cluster.broker, 'pbc.releases', `${plant.id}/cut`))?.value.normal).toMatchObject(
          [{ order: 'A' }],
        ),
      );
    });

    it('signs in with OAuth, outlives its tokens, and logs no secret', async () => {
      const tokens: string[] = [];
      const { url } = await startTokenEndpoint(({ client, form }) => {
        if (client !== `planner:${PASSWORD}`) return [401, { error: 'invalid_client' }];
        tokens.push(tokenOf('pbc', form.scope, 12));
        return [200, { access_token: tokens.at(-1), token_type: 'Bearer', expires_in: 12 }];
      });
      const intake = await cluster.add(
        'intake',
        withOAuth({
          KAFKA_OAUTH_TOKEN_URL: url,
          KAFKA_OAUTH_CLIENT_ID: 'planner',
          KAFKA_OAUTH_CLIENT_SECRET: PASSWORD,
          KAFKA_OAUTH_SCOPE: 'kafka',
          KAFKA_OAUTH_EXTENSIONS: 'logicalCluster=one,identityPoolId=two',
          KAFKA_TOPIC_PREFIX: 'oauth',
          PBC_LOG_LEVEL: 'debug',
        }),
      );
      await eventually(() => expect(intake.output).toMatch(/Joined/));
      // Each is renewed after half its life, so the first has expired by then.
      const first = tokens.length;
      await eventually(() => expect(tokens.length).toBeGreaterThanOrEqual(first + 2));
      const plant = await TestPlant.create(cluster.all('gateway')[0].url);
      await produce(cluster.broker, 'oauth.orders', [
        { ...placed('A', 1, 2, { cut: 1 }), subject: plant.id },
      ]);
      await eventually(() => plant.order('A'));
      expect(await intake.stop('SIGTERM')).toBe(0);
      expect(intake.output.match(/Joined/g)).toHaveLength(1);
      expect([PASSWORD, ...tokens].filter((secret) => intake.output.includes(secret))).toEqual([]);
    });

    it('says why the broker or the endpoint refuses OAuth', async () => {
      await expect(connectPublisher(withTokenFile('pbc', 'other'))).rejects.toThrow(
        'The broker refused the OAuth token, with insufficient_scope',
      );
      const { url, stop } = await startTokenEndpoint(() => [401, { error: 'invalid_client' }]);
      const variables = withOAuth({
        KAFKA_OAUTH_TOKEN_URL: url,
        KAFKA_OAUTH_CLIENT_ID: 'planner',
        KAFKA_OAUTH_CLIENT_SECRET: 'wrong',
      });
      await expect(connectPublisher(variables)).rejects.toThrow(`${url} answered 401, with invalid_client`);
      await stop();
      await expect(connectPublisher(variables)).rejects.toThrow(
        /token endpoint .* cannot be reached: .*ECONNREFUSED/,
      );
    });

    it('names each right that a reader lacks, and reads one topic while the other is denied', async () => {
      const grant = await grantsTo('reader');
      const { subscription, values, warnings } = await startSubscription(withTokenFile('reader'));
      const lacks = (right: string) =>
        eventually(() => {
          expect(() => subscription.check()).toThrow(`lacks the right ${right}`);
          expect(warnings.join()).toContain(right);
        });
      await lacks('Describe on the topic reader.orders. Grant Read, which includes it, and Create if');
      await grant('DESCRIBE', 'TOPIC');
      await lacks('Create on the topic reader.orders');
      await grant('CREATE', 'TOPIC');
      await lacks('Read on the group reader.intake');
      await grant('READ', 'GROUP');
      await grant('READ', 'TOPIC', 'reader.orders');
      await lacks('Read on the topic reader.shop-floor');
      for (const topic of ['shop-floor', 'orders'])
        await kcat(cluster.broker, ['-P', '-t', `reader.${topic}`], `${topic}\n`);
      await eventually(() => expect(values).toEqual(['orders']));
      await grant('READ', 'TOPIC');
      await eventually(() => (subscription.check(), expect(values).toEqual(['orders', 'shop-floor'])));
      await subscription.close();
    });

    it('names the topic that a writer may not write', async () => {
      const grant = await grantsTo('writer');
      await grant('DESCRIBE', 'TOPIC');
      await grant('CREATE', 'TOPIC');
      const publish = async () =>
        (await connectPublisher(withTokenFile('writer'))).publish('plans', [publication('key', {})]);
      await eventually(() =>
        expect(publish()).rejects.toThrow('lacks the right Write on the topic writer.plans'),
      );
      await grant('WRITE', 'TOPIC');
      expect(await eventually(publish)).toBe(true);
    });

    it.each([
      ['a wrong password', { KAFKA_SASL_PASSWORD: 'a-wrong-password' }, /authentication failed/i],
      ['a certificate that it does not trust', { KAFKA_TLS_CA_FILE: '' }, /self.signed certificate/],
    ])('leaves intake unready after %s, with the cause in its log', async (_, change, cause) => {
      const intake = await cluster.add('intake', secured(change));
      await eventually(() => expect(intake.output).toMatch(cause));
      expect(await readiness(intake.url)).toEqual({ status: 503, failing: ['Kafka consumer'] });
      expect(intake.output).not.toMatch(/a-(wrong-)?password/);
      expect(await intake.stop('SIGTERM')).toBe(0);
    });
  },
);
